<!-- RelCubBezTo (top), RelQuadBezTo (right) and RelEllipticalArcTo (left), in shares of the size. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" FillForegnd="#9dc3e6">
    <Geometry>
      <RelMoveTo X="0" Y="1"/>
      <RelCubBezTo X="1" Y="1" A="0.3" B="1.6" C="0.6" D="0.3"/>
      <RelQuadBezTo X="1" Y="0" A="1.3" B="0.5"/>
      <RelLineTo X="0" Y="0"/>
      <RelEllipticalArcTo X="0" Y="1" A="-0.15" B="0.5" C="0" D="1"/>
    </Geometry>
  </Shape>
</visio>
