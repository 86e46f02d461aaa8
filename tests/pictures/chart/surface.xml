<!-- A surface in bands of height. -->
<chartSpace>
  <chart>
    <view3D>
      <rotX val="20"/>
      <rotY val="25"/>
      <rAngAx val="0"/>
    </view3D>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <surface3DChart>
        <wireframe val="0"/>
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
        <ser>
          <idx val="2"/>
          <order val="2"/>
          <tx><v>West</v></tx>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="1 2 8 3"/>
        </ser>
        <axId val="1"/>
        <axId val="2"/>
        <axId val="3"/>
      </surface3DChart>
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
      <serAx>
        <axId val="3"/>
        <delete val="0"/>
        <axPos val="b"/>
        <crossAx val="2"/>
      </serAx>
    </plotArea>
  </chart>
</chartSpace>
