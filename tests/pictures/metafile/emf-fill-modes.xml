<!-- A star filled in the alternate mode, and in the winding mode. -->
<emf>
  <CreateBrushIndirect object="1" color="#9dc3e6"/>
  <SelectObject object="1"/>
  <CreatePen object="2" width="2" color="#1f3864"/>
  <SelectObject object="2"/>
  <SetPolyFillMode mode="1"/>
  <Polygon16 points="50,15 77,100 7,47 93,47 23,100"/>
  <SetPolyFillMode mode="2"/>
  <Polygon16 points="150,15 177,100 107,47 193,47 123,100"/>
</emf>
