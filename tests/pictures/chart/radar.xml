<!-- Two series on four spokes. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <radarChart>
        <radarStyle val="marker"/>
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
        <axId val="1"/>
        <axId val="2"/>
      </radarChart>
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
  </chart>
</chartSpace>
