<!-- Line ends 31 to 45, from the top. -->
<visio size="1.5 3.2">
  <Shape line="0.2 3 1.3 3" BeginArrow="31" EndArrow="31" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.8 1.3 2.8" BeginArrow="32" EndArrow="32" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.6 1.3 2.6" BeginArrow="33" EndArrow="33" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.4 1.3 2.4" BeginArrow="34" EndArrow="34" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.2 1.3 2.2" BeginArrow="35" EndArrow="35" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2 1.3 2" BeginArrow="36" EndArrow="36" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.8 1.3 1.8" BeginArrow="37" EndArrow="37" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.6 1.3 1.6" BeginArrow="38" EndArrow="38" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.4 1.3 1.4" BeginArrow="39" EndArrow="39" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.2 1.3 1.2" BeginArrow="40" EndArrow="40" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1 1.3 1" BeginArrow="41" EndArrow="41" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.8 1.3 0.8" BeginArrow="42" EndArrow="42" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.6 1.3 0.6" BeginArrow="43" EndArrow="43" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.4 1.3 0.4" BeginArrow="44" EndArrow="44" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.2 1.3 0.2" BeginArrow="45" EndArrow="45" BeginArrowSize="2" EndArrowSize="3"/>
</visio>
