<!-- One blue, then its tint, shade, lighter and duller forms, and its complement. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="6 6 52 45"/>
      <prstGeom prst="rect"/>
      <solidFill><srgbClr val="2E6FBA"/></solidFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="64 6 52 45"/>
      <prstGeom prst="rect"/>
      <solidFill><srgbClr val="2E6FBA"><tint val="40000"/></srgbClr></solidFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="122 6 52 45"/>
      <prstGeom prst="rect"/>
      <solidFill><srgbClr val="2E6FBA"><shade val="40000"/></srgbClr></solidFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="6 57 52 45"/>
      <prstGeom prst="rect"/>
      <solidFill>
        <srgbClr val="2E6FBA">
          <lumMod val="60000"/>
          <lumOff val="40000"/>
        </srgbClr>
      </solidFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="64 57 52 45"/>
      <prstGeom prst="rect"/>
      <solidFill><srgbClr val="2E6FBA"><satMod val="30000"/></srgbClr></solidFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="122 57 52 45"/>
      <prstGeom prst="rect"/>
      <solidFill><srgbClr val="2E6FBA"><comp/></srgbClr></solidFill>
    </spPr>
  </sp>
</slide>
