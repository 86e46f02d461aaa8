<!-- At 1 to 10 the shape shrinks, and its line weight and text size do not. -->
<visio size="25 15">
  <PageSheet PageScale="1" DrawingScale="10"/>
  <Shape box="4 3 17 9" FillForegnd="#9dc3e6" LineWeight="0.03">
    <Rectangle/>
    <Text>17 by 9 inches</Text>
  </Shape>
</visio>
