<!-- Twelve preset shapes. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="6 6 37 28"/>
      <prstGeom prst="roundRect"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="49 6 37 28"/>
      <prstGeom prst="triangle"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="92 6 37 28"/>
      <prstGeom prst="hexagon"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="135 6 37 28"/>
      <prstGeom prst="star5"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="6 40 37 28"/>
      <prstGeom prst="rightArrow"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="49 40 37 28"/>
      <prstGeom prst="chevron"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="92 40 37 28"/>
      <prstGeom prst="can"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="135 40 37 28"/>
      <prstGeom prst="cube"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="6 74 37 28"/>
      <prstGeom prst="heart"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="49 74 37 28"/>
      <prstGeom prst="cloud"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="92 74 37 28"/>
      <prstGeom prst="smileyFace"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="135 74 37 28"/>
      <prstGeom prst="flowChartDocument"/>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
</slide>
