<!-- A pie in three dimensions. -->
<chartSpace>
  <chart>
    <view3D><rotX val="30"/></view3D>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <pie3DChart>
        <varyColors val="1"/>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="4 6 3 7"/>
        </ser>
      </pie3DChart>
    </plotArea>
  </chart>
</chartSpace>
