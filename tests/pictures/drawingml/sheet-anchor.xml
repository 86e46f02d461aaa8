<!-- A shape in a workbook spans three columns and five rows. -->
<wsDr>
  <twoCellAnchor>
    <from>
      <col>1</col>
      <row>1</row>
    </from>
    <to>
      <col>4</col>
      <row>6</row>
    </to>
    <sp>
      <spPr>
        <prstGeom prst="homePlate"/>
        <solidFill rgb="9DC3E6"/>
      </spPr>
      <txBody>
        <bodyPr anchor="ctr"/>
        <p>
          <r>
            <rPr sz="1200"/>
            <t>On a sheet</t>
          </r>
        </p>
      </txBody>
    </sp>
  </twoCellAnchor>
</wsDr>
