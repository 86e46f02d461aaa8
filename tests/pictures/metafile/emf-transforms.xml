<!-- A world transform shears a square, and the mapping mode then doubles its width. -->
<emf>
  <CreateBrushIndirect object="1" color="#9dc3e6"/>
  <SelectObject object="1"/>
  <CreatePen object="2" width="2" color="#1f3864"/>
  <SelectObject object="2"/>
  <SetMapMode mode="8"/>
  <SetWindowExtEx size="100 120"/>
  <SetViewportExtEx size="200 120"/>
  <SetWorldTransform matrix="1 0 0.5 1 15 30"/>
  <Rectangle box="0 0 45 60"/>
</emf>
