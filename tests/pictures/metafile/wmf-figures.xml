<!-- A rectangle, an ellipse and a polygon. -->
<wmf>
  <SetWindowExt width="200" height="120"/>
  <CreateBrushIndirect color="#a9d18e"/>
  <SelectObject object="0"/>
  <CreatePenIndirect width="2" color="#1f3864"/>
  <SelectObject object="1"/>
  <Rectangle left="10" top="25" right="60" bottom="95"/>
  <Ellipse left="72" top="25" right="128" bottom="95"/>
  <Polygon points="138,95 165,25 192,95"/>
</wmf>
