<!-- SplineStart and SplineKnot rows: a cubic curve that leans towards its control points. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9">
    <Geometry NoFill="1">
      <MoveTo X="0" Y="0"/>
      <SplineStart X="0.3" Y="1.2" A="0" B="0" C="2" D="3"/>
      <SplineKnot X="0.9" Y="-0.3" A="0"/>
      <SplineKnot X="1.4" Y="1.2" A="0"/>
      <SplineKnot X="1.7" Y="0" A="1"/>
    </Geometry>
  </Shape>
</visio>
