<!-- Each kind of line end, on a line with another kind of dash. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="20 16 140 0"/>
      <prstGeom prst="line"/>
      <ln w="25400">
        <solidFill rgb="000000"/>
        <prstDash val="solid"/>
        <tailEnd type="triangle" w="lg" len="lg"/>
      </ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="20 35 140 0"/>
      <prstGeom prst="line"/>
      <ln w="25400">
        <solidFill rgb="000000"/>
        <prstDash val="dash"/>
        <tailEnd type="stealth" w="lg" len="lg"/>
      </ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="20 54 140 0"/>
      <prstGeom prst="line"/>
      <ln w="25400">
        <solidFill rgb="000000"/>
        <prstDash val="sysDot"/>
        <tailEnd type="diamond" w="lg" len="lg"/>
      </ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="20 73 140 0"/>
      <prstGeom prst="line"/>
      <ln w="25400">
        <solidFill rgb="000000"/>
        <prstDash val="lgDashDot"/>
        <tailEnd type="oval" w="lg" len="lg"/>
      </ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="20 92 140 0"/>
      <prstGeom prst="line"/>
      <ln w="25400">
        <solidFill rgb="000000"/>
        <prstDash val="sysDash"/>
        <tailEnd type="arrow" w="lg" len="lg"/>
      </ln>
    </spPr>
  </sp>
</slide>
