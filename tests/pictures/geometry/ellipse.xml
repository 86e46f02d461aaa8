<!-- An Ellipse row by its centre and the ends of two axes: level, and tilted. -->
<visio>
  <Shape box="0.1 0.45 1.1 0.6" FillForegnd="#9dc3e6">
    <Geometry>
      <Ellipse X="0.55" Y="0.3" A="1.1" B="0.3" C="0.55" D="0.6"/>
    </Geometry>
  </Shape>
  <Shape box="1.35 0.25 1 1" FillForegnd="#9dc3e6">
    <Geometry>
      <Ellipse X="0.5" Y="0.5" A="0.95" B="0.95" C="0.3" D="0.7"/>
    </Geometry>
  </Shape>
</visio>
