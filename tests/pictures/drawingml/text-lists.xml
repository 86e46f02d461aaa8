<!-- A bullet, and two numbered paragraphs. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="10 10 160 88"/>
      <prstGeom prst="rect"/>
      <ln w="9525"><solidFill rgb="000000"/></ln>
    </spPr>
    <txBody>
      <bodyPr/>
      <p>
        <pPr marL="285750" indent="-285750"><buChar char="•"/></pPr>
        <r>
          <rPr sz="1200"/>
          <t>A bullet whose text goes on to a second line</t>
        </r>
      </p>
      <p>
        <pPr marL="285750" indent="-285750"><buAutoNum type="romanUcPeriod"/></pPr>
        <r>
          <rPr sz="1200"/>
          <t>First</t>
        </r>
      </p>
      <p>
        <pPr marL="285750" indent="-285750"><buAutoNum type="romanUcPeriod"/></pPr>
        <r>
          <rPr sz="1200"/>
          <t>Second</t>
        </r>
      </p>
    </txBody>
  </sp>
</slide>
