<!-- Columns, and a line on a logarithmic axis at the right. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <barChart>
        <barDir val="col"/>
        <varyColors val="0"/>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="4 6 3 7"/>
        </ser>
        <axId val="1"/>
        <axId val="2"/>
      </barChart>
      <lineChart>
        <varyColors val="0"/>
        <ser>
          <idx val="1"/>
          <order val="1"/>
          <tx><v>South</v></tx>
          <smooth val="0"/>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="2 30 400 900"/>
        </ser>
        <axId val="3"/>
        <axId val="4"/>
      </lineChart>
      <catAx>
        <axId val="1"/>
        <delete val="0"/>
        <axPos val="b"/>
        <crossAx val="2"/>
      </catAx>
      <valAx>
        <axId val="2"/>
        <delete val="0"/>
        <axPos val="l"/>
        <majorGridlines/>
        <crossAx val="1"/>
      </valAx>
      <catAx>
        <axId val="3"/>
        <delete val="1"/>
        <crossAx val="4"/>
      </catAx>
      <valAx>
        <axId val="4"/>
        <delete val="0"/>
        <axPos val="r"/>
        <scaling><logBase val="10"/></scaling>
        <crosses val="max"/>
        <crossAx val="3"/>
      </valAx>
    </plotArea>
  </chart>
</chartSpace>
