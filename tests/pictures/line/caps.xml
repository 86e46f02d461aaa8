<!-- Round, square and extended caps, between two marks at the lines' ends. -->
<visio>
  <Shape line="0.25 1.12 2.25 1.12" LineCap="0" LineWeight="0.2" LineColor="#9dc3e6"/>
  <Shape line="0.25 0.75 2.25 0.75" LineCap="1" LineWeight="0.2" LineColor="#9dc3e6"/>
  <Shape line="0.25 0.38 2.25 0.38" LineCap="2" LineWeight="0.2" LineColor="#9dc3e6"/>
  <Shape line="0.25 0.1 0.25 1.4"/>
  <Shape line="2.25 0.1 2.25 1.4"/>
</visio>
