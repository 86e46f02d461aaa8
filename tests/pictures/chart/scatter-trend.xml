<!-- Points with a trend line, its equation, and error bars. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <scatterChart>
        <scatterStyle val="lineMarker"/>
        <varyColors val="0"/>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <spPr><ln><noFill/></ln></spPr>
          <trendline>
            <trendlineType val="linear"/>
            <dispRSqr val="0"/>
            <dispEq val="1"/>
          </trendline>
          <errBars>
            <errDir val="y"/>
            <errBarType val="both"/>
            <errValType val="fixedVal"/>
            <noEndCap val="0"/>
            <val val="1"/>
          </errBars>
          <xVal numbers="1 2 4 5"/>
          <yVal numbers="2 4 5 8"/>
        </ser>
        <axId val="1"/>
        <axId val="2"/>
      </scatterChart>
      <valAx>
        <axId val="1"/>
        <delete val="0"/>
        <axPos val="b"/>
        <crossAx val="2"/>
      </valAx>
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
