<!-- Line ends 1 to 15, from the top. -->
<visio size="1.5 3.2">
  <Shape line="0.2 3 1.3 3" BeginArrow="1" EndArrow="1" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.8 1.3 2.8" BeginArrow="2" EndArrow="2" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.6 1.3 2.6" BeginArrow="3" EndArrow="3" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.4 1.3 2.4" BeginArrow="4" EndArrow="4" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.2 1.3 2.2" BeginArrow="5" EndArrow="5" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2 1.3 2" BeginArrow="6" EndArrow="6" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.8 1.3 1.8" BeginArrow="7" EndArrow="7" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.6 1.3 1.6" BeginArrow="8" EndArrow="8" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.4 1.3 1.4" BeginArrow="9" EndArrow="9" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.2 1.3 1.2" BeginArrow="10" EndArrow="10" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1 1.3 1" BeginArrow="11" EndArrow="11" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.8 1.3 0.8" BeginArrow="12" EndArrow="12" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.6 1.3 0.6" BeginArrow="13" EndArrow="13" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.4 1.3 0.4" BeginArrow="14" EndArrow="14" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.2 1.3 0.2" BeginArrow="15" EndArrow="15" BeginArrowSize="2" EndArrowSize="3"/>
</visio>
