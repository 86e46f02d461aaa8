<!-- The last two slices are shown as a bar. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <ofPieChart>
        <ofPieType val="bar"/>
        <varyColors val="1"/>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="8 6 2 1"/>
        </ser>
        <splitType val="pos"/>
        <splitPos val="2"/>
        <serLines/>
      </ofPieChart>
    </plotArea>
  </chart>
</chartSpace>
