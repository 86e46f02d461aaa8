<!-- Bubbles of four areas. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <bubbleChart>
        <varyColors val="0"/>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <xVal numbers="1 2 4 5"/>
          <yVal numbers="2 4 5 8"/>
          <bubbleSize numbers="1 4 2 6"/>
        </ser>
        <axId val="1"/>
        <axId val="2"/>
      </bubbleChart>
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
