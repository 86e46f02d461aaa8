<!-- A box takes the theme's thin line, and a connector the thick one of the connector scheme. -->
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
        <lnStyleLst><ln w="12700"><solidFill><schemeClr val="phClr"/></solidFill></ln></lnStyleLst>
      </fmtScheme>
      <extLst>
        <ext>
          <fmtConnectorScheme>
            <lnStyleLst>
              <ln w="57150"><solidFill><schemeClr val="phClr"/></solidFill></ln>
            </lnStyleLst>
          </fmtConnectorScheme>
        </ext>
      </extLst>
    </themeElements>
  </theme>
  <PageSheet ColorSchemeIndex="33" EffectSchemeIndex="33" ConnectorSchemeIndex="33" FontSchemeIndex="33"/>
  <Shape box="0.2 0.4 0.9 0.7" LineWeight="Themed" LineColor="Themed" QuickStyleLineColor="3"
         QuickStyleLineMatrix="1">
    <Rectangle/>
  </Shape>
  <Shape line="1.3 0.75 2.3 0.75" LineWeight="Themed" LineColor="Themed" QuickStyleLineColor="3"
         QuickStyleLineMatrix="1"/>
</visio>
