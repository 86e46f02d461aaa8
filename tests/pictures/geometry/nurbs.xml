<!-- NURBSTo with its control points in a formula: a wave. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9">
    <Geometry NoFill="1">
      <MoveTo X="0" Y="0"/>
      <NURBSTo X="1.7" Y="0.9" A="0" B="1" C="0" D="1" E="NURBS(1, 3, 0, 0, 0.3,2,0,1, 0.7,-1,0,1)"/>
    </Geometry>
  </Shape>
</visio>
