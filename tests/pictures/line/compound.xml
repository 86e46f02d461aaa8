<!-- Double, thick and thin, thin and thick, and triple lines. -->
<visio>
  <Shape line="0.25 1.2 2.25 1.2" CompoundType="1" LineWeight="0.14" LineCap="1"/>
  <Shape line="0.25 0.9 2.25 0.9" CompoundType="2" LineWeight="0.14" LineCap="1"/>
  <Shape line="0.25 0.6 2.25 0.6" CompoundType="3" LineWeight="0.14" LineCap="1"/>
  <Shape line="0.25 0.3 2.25 0.3" CompoundType="4" LineWeight="0.14" LineCap="1"/>
</visio>
