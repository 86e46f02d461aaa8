<!-- Quartiles, the mean and an outlier. -->
<chartSpace>
  <chartData>
    <data id="0"><numDim type="val"><lvl numbers="2 3 4 5 5 6 7 8 20"/></numDim></data>
  </chartData>
  <chart>
    <plotArea>
      <plotAreaRegion>
        <series layoutId="boxWhisker">
          <dataId val="0"/>
          <layoutPr>
            <visibility meanMarker="1" outliers="1" nonoutliers="0"/>
            <statistics quartileMethod="exclusive"/>
          </layoutPr>
        </series>
      </plotAreaRegion>
      <axis id="0">
        <catScaling gapWidth="0.3"/>
        <tickLabels/>
      </axis>
      <axis id="1">
        <valScaling/>
        <majorGridlines/>
        <tickLabels/>
      </axis>
    </plotArea>
  </chart>
</chartSpace>
