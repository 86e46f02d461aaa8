<!-- Line ends 16 to 30, from the top. -->
<visio size="1.5 3.2">
  <Shape line="0.2 3 1.3 3" BeginArrow="16" EndArrow="16" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.8 1.3 2.8" BeginArrow="17" EndArrow="17" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.6 1.3 2.6" BeginArrow="18" EndArrow="18" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.4 1.3 2.4" BeginArrow="19" EndArrow="19" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2.2 1.3 2.2" BeginArrow="20" EndArrow="20" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 2 1.3 2" BeginArrow="21" EndArrow="21" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.8 1.3 1.8" BeginArrow="22" EndArrow="22" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.6 1.3 1.6" BeginArrow="23" EndArrow="23" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.4 1.3 1.4" BeginArrow="24" EndArrow="24" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1.2 1.3 1.2" BeginArrow="25" EndArrow="25" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 1 1.3 1" BeginArrow="26" EndArrow="26" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.8 1.3 0.8" BeginArrow="27" EndArrow="27" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.6 1.3 0.6" BeginArrow="28" EndArrow="28" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.4 1.3 0.4" BeginArrow="29" EndArrow="29" BeginArrowSize="2" EndArrowSize="3"/>
  <Shape line="0.2 0.2 1.3 0.2" BeginArrow="30" EndArrow="30" BeginArrowSize="2" EndArrowSize="3"/>
</visio>
