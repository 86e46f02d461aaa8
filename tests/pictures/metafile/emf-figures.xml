<!-- A rectangle, a rounded one and an ellipse; an arc, a chord and a pie. -->
<emf>
  <CreateBrushIndirect object="1" color="#9dc3e6"/>
  <SelectObject object="1"/>
  <CreatePen object="2" width="2" color="#1f3864"/>
  <SelectObject object="2"/>
  <Rectangle box="10 10 60 50"/>
  <RoundRect box="75 10 125 50" corner="20 20"/>
  <Ellipse box="140 10 190 50"/>
  <Arc box="10 65 60 110" start="60 87" end="35 110"/>
  <Chord box="75 65 125 110" start="125 87" end="100 110"/>
  <Pie box="140 65 190 110" start="190 87" end="165 110"/>
</emf>
