<!-- Lines from high to low, with a mark at the close. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <stockChart>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <spPr><ln><noFill/></ln></spPr>
          <marker><symbol val="none"/></marker>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="8 9 7 9"/>
        </ser>
        <ser>
          <idx val="1"/>
          <order val="1"/>
          <tx><v>South</v></tx>
          <spPr><ln><noFill/></ln></spPr>
          <marker><symbol val="none"/></marker>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="3 5 2 6"/>
        </ser>
        <ser>
          <idx val="2"/>
          <order val="2"/>
          <tx><v>West</v></tx>
          <spPr><ln><noFill/></ln></spPr>
          <marker>
            <symbol val="dash"/>
            <size val="7"/>
          </marker>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="6 6 3 8"/>
        </ser>
        <hiLowLines/>
        <axId val="1"/>
        <axId val="2"/>
      </stockChart>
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
