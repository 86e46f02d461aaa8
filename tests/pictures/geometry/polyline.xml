<!-- PolylineTo with its points in a formula, in shares of the size: a crown. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" FillForegnd="#9dc3e6">
    <Geometry>
      <MoveTo X="0" Y="0"/>
      <PolylineTo X="1.7" Y="0" A="POLYLINE(0, 0, 0,1, 0.25,0.4, 0.5,1, 0.75,0.4, 1,1)"/>
      <LineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
</visio>
