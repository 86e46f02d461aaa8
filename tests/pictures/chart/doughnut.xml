<!-- Two rings. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <doughnutChart>
        <varyColors val="1"/>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="4 6 3 7"/>
        </ser>
        <ser>
          <idx val="1"/>
          <order val="1"/>
          <tx><v>South</v></tx>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="2 5 6 4"/>
        </ser>
        <holeSize val="40"/>
      </doughnutChart>
    </plotArea>
  </chart>
</chartSpace>
