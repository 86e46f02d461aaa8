<!-- Bars stacked to 100 per cent. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <barChart>
        <barDir val="bar"/>
        <grouping val="percentStacked"/>
        <varyColors val="0"/>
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
        <overlap val="100"/>
        <axId val="1"/>
        <axId val="2"/>
      </barChart>
      <catAx>
        <axId val="1"/>
        <delete val="0"/>
        <axPos val="l"/>
        <crossAx val="2"/>
      </catAx>
      <valAx>
        <axId val="2"/>
        <delete val="0"/>
        <axPos val="b"/>
        <majorGridlines/>
        <crossAx val="1"/>
      </valAx>
    </plotArea>
    <legend>
      <legendPos val="b"/>
      <overlay val="0"/>
    </legend>
  </chart>
</chartSpace>
