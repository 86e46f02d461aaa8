<!-- A rise, a fall, a rise and their total. -->
<chartSpace>
  <chartData>
    <data id="0">
      <strDim type="cat"><lvl strings="Start Costs Sales End"/></strDim>
      <numDim type="val"><lvl numbers="10 -4 6 12"/></numDim>
    </data>
  </chartData>
  <chart>
    <plotArea>
      <plotAreaRegion>
        <series layoutId="waterfall">
          <dataId val="0"/>
          <layoutPr><subtotals><idx val="3"/></subtotals></layoutPr>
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
