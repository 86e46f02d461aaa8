<!-- QuickStyleFillColor picks the first three accents. -->
<visio>
  <theme>
    <themeElements>
      <clrScheme>
        <dk1><srgbClr val="000000"/></dk1>
        <lt1><srgbClr val="FFFFFF"/></lt1>
        <accent1><srgbClr val="5B9BD5"/></accent1>
        <accent2><srgbClr val="ED7D31"/></accent2>
        <accent3><srgbClr val="70AD47"/></accent3>
        <extLst><ext><schemeID schemeEnum="33"/></ext></extLst>
      </clrScheme>
      <fmtScheme>
        <fillStyleLst><solidFill><schemeClr val="phClr"/></solidFill></fillStyleLst>
      </fmtScheme>
    </themeElements>
  </theme>
  <PageSheet ColorSchemeIndex="33" EffectSchemeIndex="33" ConnectorSchemeIndex="33" FontSchemeIndex="33"/>
  <Shape box="0.08 0.08 0.73 1.34" FillForegnd="Themed" QuickStyleFillColor="2" QuickStyleFillMatrix="1">
    <Rectangle/>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" FillForegnd="Themed" QuickStyleFillColor="3" QuickStyleFillMatrix="1">
    <Rectangle/>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" FillForegnd="Themed" QuickStyleFillColor="4" QuickStyleFillMatrix="1">
    <Rectangle/>
  </Shape>
</visio>
