<!-- A path of a line, a cubic curve and an arc. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="10 10 160 88"/>
      <custGeom>
        <pathLst>
          <path w="100" h="100">
            <moveTo><pt x="0" y="100"/></moveTo>
            <lnTo><pt x="0" y="30"/></lnTo>
            <cubicBezTo>
              <pt x="20" y="-30"/>
              <pt x="40" y="80"/>
              <pt x="70" y="0"/>
            </cubicBezTo>
            <arcTo wR="30" hR="50" stAng="16200000" swAng="10800000"/>
            <close/>
          </path>
        </pathLst>
      </custGeom>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
</slide>
