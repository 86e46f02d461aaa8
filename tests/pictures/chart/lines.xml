<!-- A line with markers and a gap, and a smooth one. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <lineChart>
        <grouping val="standard"/>
        <varyColors val="0"/>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <smooth val="0"/>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="4 6 _ 7"/>
        </ser>
        <ser>
          <idx val="1"/>
          <order val="1"/>
          <tx><v>South</v></tx>
          <marker><symbol val="none"/></marker>
          <smooth val="1"/>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="2 5 1 4"/>
        </ser>
        <marker val="1"/>
        <axId val="1"/>
        <axId val="2"/>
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
    </plotArea>
    <dispBlanksAs val="gap"/>
  </chart>
</chartSpace>
