<!-- EllipticalArcTo through a point: an upright ellipse, and one whose axis is turned by C. -->
<visio>
  <Shape box="0.15 0.3 1 0.9" FillForegnd="#9dc3e6">
    <Geometry>
      <MoveTo X="0" Y="0"/>
      <EllipticalArcTo X="1" Y="0" A="0.5" B="0.9" C="0" D="0.5556"/>
      <LineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
  <Shape box="1.3 0.3 0.8 0.9" FillForegnd="#9dc3e6">
    <Geometry>
      <MoveTo X="0" Y="0"/>
      <EllipticalArcTo X="0.8" Y="0" A="0.8" B="0.8" C="0.9" D="2"/>
      <LineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
</visio>
