<!-- From a quarter of a point, which is thinner than a pixel, to six points. -->
<visio>
  <Shape line="0.25 1.29 2.25 1.29" LineWeight="0.0033"/>
  <Shape line="0.25 1.07 2.25 1.07" LineWeight="0.0069"/>
  <Shape line="0.25 0.86 2.25 0.86" LineWeight="0.0104"/>
  <Shape line="0.25 0.64 2.25 0.64" LineWeight="0.0208"/>
  <Shape line="0.25 0.43 2.25 0.43" LineWeight="0.0417"/>
  <Shape line="0.25 0.21 2.25 0.21" LineWeight="0.0833"/>
</visio>
