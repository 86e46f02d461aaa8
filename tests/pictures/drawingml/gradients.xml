<!-- Linear, circular and rectangular gradients. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="6 6 52 96"/>
      <prstGeom prst="rect"/>
      <gradFill>
        <gsLst>
          <gs pos="0" rgb="FFE699"/>
          <gs pos="100000" rgb="1F3864"/>
        </gsLst>
        <lin ang="2700000"/>
      </gradFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="64 6 52 96"/>
      <prstGeom prst="rect"/>
      <gradFill>
        <gsLst>
          <gs pos="0" rgb="FFE699"/>
          <gs pos="100000" rgb="1F3864"/>
        </gsLst>
        <path path="circle"><fillToRect l="50000" t="50000" r="50000" b="50000"/></path>
      </gradFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="122 6 52 96"/>
      <prstGeom prst="rect"/>
      <gradFill>
        <gsLst>
          <gs pos="0" rgb="FFE699"/>
          <gs pos="100000" rgb="1F3864"/>
        </gsLst>
        <path path="rect"><fillToRect l="50000" t="50000" r="50000" b="50000"/></path>
      </gradFill>
    </spPr>
  </sp>
</slide>
