<!-- A path of a line and a curve is closed, filled and stroked. -->
<emf>
  <CreateBrushIndirect object="1" color="#9dc3e6"/>
  <SelectObject object="1"/>
  <CreatePen object="2" width="2" color="#1f3864"/>
  <SelectObject object="2"/>
  <BeginPath/>
  <MoveToEx point="20 100"/>
  <LineTo point="20 40"/>
  <PolyBezierTo16 points="80,-30 120,120 180,20"/>
  <LineTo point="180 100"/>
  <CloseFigure/>
  <EndPath/>
  <StrokeAndFillPath/>
</emf>
