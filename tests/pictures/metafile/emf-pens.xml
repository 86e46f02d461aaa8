<!-- Geometric pens: round, flat and mitred, and dashed. -->
<emf>
  <ExtCreatePen object="1" style="0x10000" width="10" color="#c00000"/>
  <SelectObject object="1"/>
  <Polyline16 points="15,100 37,25 59,100"/>
  <ExtCreatePen object="2" style="0x12200" width="10" color="#c00000"/>
  <SelectObject object="2"/>
  <Polyline16 points="77,100 99,25 121,100"/>
  <ExtCreatePen object="3" style="0x10201" width="3" color="#c00000"/>
  <SelectObject object="3"/>
  <Polyline16 points="139,100 161,25 183,100"/>
</emf>
