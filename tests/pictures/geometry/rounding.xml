<!-- Rounding softens the corners of a box and of an open path. -->
<visio>
  <Shape box="0.15 0.3 1 0.9" FillForegnd="#9dc3e6" Rounding="0.2">
    <Rectangle/>
  </Shape>
  <Shape box="1.35 0.3 1 0.9" Rounding="0.15">
    <Geometry NoFill="1">
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="0.5" Y="0"/>
      <RelLineTo X="0.5" Y="1"/>
      <RelLineTo X="1" Y="1"/>
    </Geometry>
  </Shape>
</visio>
