<!-- QuickStyleFillMatrix picks a tint, a shade and a gradient of one accent. -->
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
        <fillStyleLst>
          <solidFill><schemeClr val="phClr"><tint val="40000"/></schemeClr></solidFill>
          <solidFill><schemeClr val="phClr"><shade val="40000"/></schemeClr></solidFill>
          <gradFill>
            <gsLst>
              <gs pos="0"><schemeClr val="phClr"><tint val="20000"/></schemeClr></gs>
              <gs pos="100000"><schemeClr val="phClr"/></gs>
            </gsLst>
            <lin ang="5400000"/>
          </gradFill>
        </fillStyleLst>
      </fmtScheme>
    </themeElements>
  </theme>
  <PageSheet ColorSchemeIndex="33" EffectSchemeIndex="33" ConnectorSchemeIndex="33" FontSchemeIndex="33"/>
  <Shape box="0.08 0.08 0.73 1.34" FillForegnd="Themed" FillGradientEnabled="Themed" FillGradientDir="Themed"
         FillGradientAngle="Themed" QuickStyleFillColor="3" QuickStyleFillMatrix="1">
    <Rectangle/>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" FillForegnd="Themed" FillGradientEnabled="Themed" FillGradientDir="Themed"
         FillGradientAngle="Themed" QuickStyleFillColor="3" QuickStyleFillMatrix="2">
    <Rectangle/>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" FillForegnd="Themed" FillGradientEnabled="Themed" FillGradientDir="Themed"
         FillGradientAngle="Themed" QuickStyleFillColor="3" QuickStyleFillMatrix="3">
    <Section N="FillGradient">
      <Row GradientStopPosition="Themed" GradientStopColor="Themed"/>
      <Row GradientStopPosition="Themed" GradientStopColor="Themed"/>
    </Section>
    <Rectangle/>
  </Shape>
</visio>
