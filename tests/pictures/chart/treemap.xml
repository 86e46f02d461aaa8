<!-- Four tiles in two branches. -->
<chartSpace>
  <chartData>
    <data id="0">
      <strDim type="cat">
        <lvl strings="Oak Elm Rose Iris"/>
        <lvl strings="Trees Trees Flowers Flowers"/>
      </strDim>
      <numDim type="size"><lvl numbers="6 3 4 2"/></numDim>
    </data>
  </chartData>
  <chart>
    <plotArea>
      <plotAreaRegion>
        <series layoutId="treemap">
          <dataId val="0"/>
          <spPr><ln w="19050"><solidFill rgb="FFFFFF"/></ln></spPr>
          <dataLabels>
            <txPr><p><pPr><defRPr><solidFill rgb="FFFFFF"/></defRPr></pPr></p></txPr>
            <visibility value="0" categoryName="1" seriesName="0"/>
          </dataLabels>
        </series>
      </plotAreaRegion>
    </plotArea>
  </chart>
</chartSpace>
