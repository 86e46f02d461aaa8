<!-- The master's bar and the slide's shape take their colours from the theme, over the slide's background. -->
<slide>
  <theme>
    <themeElements>
      <clrScheme>
        <dk1 rgb="000000"/>
        <lt1 rgb="FFFFFF"/>
        <accent1 rgb="7030A0"/>
        <accent2 rgb="FFC000"/>
      </clrScheme>
      <fmtScheme>
        <fillStyleLst><solidFill><schemeClr val="phClr"/></solidFill></fillStyleLst>
      </fmtScheme>
    </themeElements>
  </theme>
  <sldMaster>
    <cSld>
      <spTree>
        <sp>
          <spPr>
            <xfrm box="0 0 180 20"/>
            <prstGeom prst="rect"/>
            <solidFill><schemeClr val="accent1"/></solidFill>
          </spPr>
        </sp>
      </spTree>
    </cSld>
  </sldMaster>
  <bg><bgPr><solidFill rgb="DEEBF7"/></bgPr></bg>
  <sp>
    <spPr>
      <xfrm box="55 36 70 56"/>
      <prstGeom prst="ellipse"/>
    </spPr>
    <style><fillRef idx="1"><schemeClr val="accent2"/></fillRef></style>
  </sp>
</slide>
