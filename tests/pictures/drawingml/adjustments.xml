<!-- One arrow with two settings of its handles. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="6 6 81 96"/>
      <prstGeom prst="rightArrow">
        <avLst>
          <gd name="adj1" fmla="val 20000"/>
          <gd name="adj2" fmla="val 30000"/>
        </avLst>
      </prstGeom>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="93 6 81 96"/>
      <prstGeom prst="rightArrow">
        <avLst>
          <gd name="adj1" fmla="val 80000"/>
          <gd name="adj2" fmla="val 70000"/>
        </avLst>
      </prstGeom>
      <solidFill rgb="9DC3E6"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
  </sp>
</slide>
