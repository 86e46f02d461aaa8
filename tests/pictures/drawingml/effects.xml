<!-- An outer shadow, a glow and soft edges. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="14 28 38 50"/>
      <prstGeom prst="rect"/>
      <solidFill rgb="9DC3E6"/>
      <effectLst><outerShdw blurRad="50800" dist="63500" dir="2700000" rgb="000000"/></effectLst>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="70 28 38 50"/>
      <prstGeom prst="rect"/>
      <solidFill rgb="9DC3E6"/>
      <effectLst><glow rad="101600" rgb="ED7D31"/></effectLst>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="126 28 38 50"/>
      <prstGeom prst="rect"/>
      <solidFill rgb="9DC3E6"/>
      <effectLst><softEdge rad="101600"/></effectLst>
    </spPr>
  </sp>
</slide>
