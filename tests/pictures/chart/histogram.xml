<!-- Nine values in bins that are 3 wide. -->
<chartSpace>
  <chartData>
    <data id="0"><numDim type="val"><lvl numbers="1 2 3 5 5 6 6 7 9"/></numDim></data>
  </chartData>
  <chart>
    <plotArea>
      <plotAreaRegion>
        <series layoutId="clusteredColumn">
          <dataId val="0"/>
          <layoutPr><binning intervalClosed="r"><binSize val="3"/></binning></layoutPr>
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
