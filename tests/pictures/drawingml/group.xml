<!-- A turned group stretches its members to twice their width. -->
<slide>
  <grpSp>
    <grpSpPr>
      <xfrm box="30 29 120 50" rot="900000">
        <chOff x="0" y="0"/>
        <chExt cx="762000" cy="635000"/>
      </xfrm>
    </grpSpPr>
    <sp>
      <spPr>
        <xfrm box="0 0 28 50"/>
        <prstGeom prst="rtTriangle"/>
        <solidFill rgb="9DC3E6"/>
        <ln w="9525"><solidFill rgb="000000"/></ln>
      </spPr>
    </sp>
    <sp>
      <spPr>
        <xfrm box="32 11 28 28"/>
        <prstGeom prst="ellipse"/>
        <solidFill rgb="FFE699"/>
        <ln w="9525"><solidFill rgb="000000"/></ln>
      </spPr>
    </sp>
  </grpSp>
</slide>
