<!-- Dash patterns 11 to 23. -->
<visio>
  <Shape line="0.25 1.39 2.25 1.39" LinePattern="11" LineWeight="0.02"/>
  <Shape line="0.25 1.29 2.25 1.29" LinePattern="12" LineWeight="0.02"/>
  <Shape line="0.25 1.18 2.25 1.18" LinePattern="13" LineWeight="0.02"/>
  <Shape line="0.25 1.07 2.25 1.07" LinePattern="14" LineWeight="0.02"/>
  <Shape line="0.25 0.96 2.25 0.96" LinePattern="15" LineWeight="0.02"/>
  <Shape line="0.25 0.86 2.25 0.86" LinePattern="16" LineWeight="0.02"/>
  <Shape line="0.25 0.75 2.25 0.75" LinePattern="17" LineWeight="0.02"/>
  <Shape line="0.25 0.64 2.25 0.64" LinePattern="18" LineWeight="0.02"/>
  <Shape line="0.25 0.54 2.25 0.54" LinePattern="19" LineWeight="0.02"/>
  <Shape line="0.25 0.43 2.25 0.43" LinePattern="20" LineWeight="0.02"/>
  <Shape line="0.25 0.32 2.25 0.32" LinePattern="21" LineWeight="0.02"/>
  <Shape line="0.25 0.21 2.25 0.21" LinePattern="22" LineWeight="0.02"/>
  <Shape line="0.25 0.11 2.25 0.11" LinePattern="23" LineWeight="0.02"/>
</visio>
