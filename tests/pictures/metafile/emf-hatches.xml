<!-- Three hatched brushes on an opaque yellow. -->
<emf>
  <CreatePen object="2" width="2" color="#1f3864"/>
  <SelectObject object="2"/>
  <SetBkMode mode="2"/>
  <SetBkColor color="#ffe699"/>
  <CreateBrushIndirect object="3" color="#1f3864" style="2" hatch="0"/>
  <SelectObject object="3"/>
  <Rectangle box="10 20 66 100"/>
  <CreateBrushIndirect object="4" color="#1f3864" style="2" hatch="3"/>
  <SelectObject object="4"/>
  <Rectangle box="72 20 128 100"/>
  <CreateBrushIndirect object="5" color="#1f3864" style="2" hatch="5"/>
  <SelectObject object="5"/>
  <Rectangle box="134 20 190 100"/>
</emf>
