<!-- Dash patterns 2 to 10. -->
<visio>
  <Shape line="0.25 1.35 2.25 1.35" LinePattern="2" LineWeight="0.02"/>
  <Shape line="0.25 1.2 2.25 1.2" LinePattern="3" LineWeight="0.02"/>
  <Shape line="0.25 1.05 2.25 1.05" LinePattern="4" LineWeight="0.02"/>
  <Shape line="0.25 0.9 2.25 0.9" LinePattern="5" LineWeight="0.02"/>
  <Shape line="0.25 0.75 2.25 0.75" LinePattern="6" LineWeight="0.02"/>
  <Shape line="0.25 0.6 2.25 0.6" LinePattern="7" LineWeight="0.02"/>
  <Shape line="0.25 0.45 2.25 0.45" LinePattern="8" LineWeight="0.02"/>
  <Shape line="0.25 0.3 2.25 0.3" LinePattern="9" LineWeight="0.02"/>
  <Shape line="0.25 0.15 2.25 0.15" LinePattern="10" LineWeight="0.02"/>
</visio>
