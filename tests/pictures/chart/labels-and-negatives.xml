<!-- Labels at the ends of columns, one of which is negative. -->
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
          <invertIfNegative val="0"/>
          <dLbls>
            <dLblPos val="outEnd"/>
            <showLegendKey val="0"/>
            <showVal val="1"/>
            <showCatName val="0"/>
            <showSerName val="0"/>
            <showPercent val="0"/>
          </dLbls>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="4 -2 3 7"/>
        </ser>
        <axId val="1"/>
        <axId val="2"/>
      </barChart>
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
