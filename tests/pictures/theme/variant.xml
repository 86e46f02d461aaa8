<!-- The page chooses the second variant, whose colours are purple and yellow. -->
<visio>
  <theme>
    <themeElements>
      <clrScheme>
        <dk1><srgbClr val="000000"/></dk1>
        <lt1><srgbClr val="FFFFFF"/></lt1>
        <accent1><srgbClr val="5B9BD5"/></accent1>
        <accent2><srgbClr val="ED7D31"/></accent2>
        <accent3><srgbClr val="70AD47"/></accent3>
        <extLst>
          <ext><schemeID schemeEnum="33"/></ext>
          <ext>
            <variationClrSchemeLst>
              <variationClrScheme>
                <varColor1><srgbClr val="111111"/></varColor1>
                <varColor2><srgbClr val="999999"/></varColor2>
              </variationClrScheme>
              <variationClrScheme>
                <varColor1><srgbClr val="7030A0"/></varColor1>
                <varColor2><srgbClr val="FFC000"/></varColor2>
              </variationClrScheme>
            </variationClrSchemeLst>
          </ext>
        </extLst>
      </clrScheme>
      <fmtScheme>
        <fillStyleLst><solidFill><schemeClr val="phClr"/></solidFill></fillStyleLst>
      </fmtScheme>
    </themeElements>
  </theme>
  <PageSheet ColorSchemeIndex="33" EffectSchemeIndex="33" ConnectorSchemeIndex="33" FontSchemeIndex="33"
             VariationColorIndex="1"/>
  <Shape box="0.08 0.08 1.13 1.34" FillForegnd="Themed" QuickStyleFillColor="100" QuickStyleFillMatrix="1">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.08 1.13 1.34" FillForegnd="Themed" QuickStyleFillColor="101" QuickStyleFillMatrix="1">
    <Rectangle/>
  </Shape>
</visio>
