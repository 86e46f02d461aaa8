<!-- Columns in three dimensions. -->
<chartSpace>
  <chart>
    <view3D>
      <rotX val="15"/>
      <rotY val="20"/>
      <rAngAx val="1"/>
    </view3D>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <bar3DChart>
        <barDir val="col"/>
        <grouping val="clustered"/>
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
      </bar3DChart>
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
