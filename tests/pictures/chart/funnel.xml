<!-- Centred bars with their values. -->
<chartSpace>
  <chartData>
    <data id="0">
      <strDim type="cat"><lvl strings="Seen Asked Bought"/></strDim>
      <numDim type="val"><lvl numbers="90 50 20"/></numDim>
    </data>
  </chartData>
  <chart>
    <plotArea>
      <plotAreaRegion>
        <series layoutId="funnel">
          <dataId val="0"/>
          <dataLabels><visibility value="1" categoryName="0" seriesName="0"/></dataLabels>
        </series>
      </plotAreaRegion>
      <axis id="0">
        <catScaling gapWidth="0.1"/>
        <tickLabels/>
      </axis>
    </plotArea>
  </chart>
</chartSpace>
