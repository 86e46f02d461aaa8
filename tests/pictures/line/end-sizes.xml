<!-- One arrowhead in sizes 0 to 5. -->
<visio size="2.5 2.1">
  <Shape line="0.25 1.8 2.25 1.8" EndArrow="4" EndArrowSize="0"/>
  <Shape line="0.25 1.5 2.25 1.5" EndArrow="4" EndArrowSize="1"/>
  <Shape line="0.25 1.2 2.25 1.2" EndArrow="4" EndArrowSize="2"/>
  <Shape line="0.25 0.9 2.25 0.9" EndArrow="4" EndArrowSize="3"/>
  <Shape line="0.25 0.6 2.25 0.6" EndArrow="4" EndArrowSize="4"/>
  <Shape line="0.25 0.3 2.25 0.3" EndArrow="4" EndArrowSize="5"/>
</visio>
