<!-- Text that reads downwards, upwards, and in stacked letters. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="6 6 52 96"/>
      <prstGeom prst="rect"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
    <txBody>
      <bodyPr vert="vert"/>
      <p>
        <r>
          <rPr sz="1200"/>
          <t>Side</t>
        </r>
      </p>
    </txBody>
  </sp>
  <sp>
    <spPr>
      <xfrm box="64 6 52 96"/>
      <prstGeom prst="rect"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
    <txBody>
      <bodyPr vert="vert270"/>
      <p>
        <r>
          <rPr sz="1200"/>
          <t>Side</t>
        </r>
      </p>
    </txBody>
  </sp>
  <sp>
    <spPr>
      <xfrm box="122 6 52 96"/>
      <prstGeom prst="rect"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
    <txBody>
      <bodyPr vert="wordArtVert"/>
      <p>
        <r>
          <rPr sz="1200"/>
          <t>Side</t>
        </r>
      </p>
    </txBody>
  </sp>
</slide>
