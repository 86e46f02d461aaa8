<!-- An ellipse clips two boxes, which fade as one over a line. -->
<xaml>
  <Path Data="M 0,72 H 240" Stroke="#FF000000" StrokeThickness="6"/>
  <Canvas Opacity="0.6">
    <Canvas.Clip><EllipseGeometry Center="120,72" RadiusX="90" RadiusY="55"/></Canvas.Clip>
    <Path Data="M 0,0 h 140 v 144 h -140 Z" Fill="#FFC00000"/>
    <Path Data="M 100,0 h 140 v 144 h -140 Z" Fill="#FF2E6FBA"/>
  </Canvas>
</xaml>
