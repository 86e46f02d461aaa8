<!-- Bold, italic, underlined, struck, raised and highlighted runs. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="10 10 160 88"/>
      <prstGeom prst="rect"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
    <txBody>
      <bodyPr anchor="ctr"/>
      <p>
        <r>
          <rPr sz="1200" b="1"/>
          <t>Bold </t>
        </r>
        <r>
          <rPr sz="1200" i="1"><solidFill rgb="C00000"/></rPr>
          <t>Italic </t>
        </r>
        <r>
          <rPr sz="1200" u="sng"/>
          <t>Under</t>
        </r>
        <br/>
        <r>
          <rPr sz="1200" strike="sngStrike"/>
          <t>Struck</t>
        </r>
        <r>
          <rPr sz="1200" baseline="30000"/>
          <t>raised </t>
        </r>
        <r>
          <rPr sz="1200"><highlight rgb="FFFF00"/></rPr>
          <t>Marked</t>
        </r>
      </p>
    </txBody>
  </sp>
</slide>
