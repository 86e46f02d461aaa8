<!-- An elliptical path clips the blue box. The yellow one comes after the clip is restored. -->
<emf>
  <CreateBrushIndirect object="1" color="#9dc3e6"/>
  <SelectObject object="1"/>
  <CreatePen object="2" width="2" color="#1f3864"/>
  <SelectObject object="2"/>
  <SaveDC/>
  <BeginPath/>
  <Ellipse box="20 10 180 110"/>
  <EndPath/>
  <SelectClipPath mode="5"/>
  <Rectangle box="0 0 120 120"/>
  <RestoreDC level="-1"/>
  <CreateBrushIndirect object="3" color="#ffe699"/>
  <SelectObject object="3"/>
  <Rectangle box="140 5 195 50"/>
</emf>
