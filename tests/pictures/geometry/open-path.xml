<!-- A path that does not close is not filled. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" FillForegnd="#9dc3e6">
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="0" Y="1"/>
      <RelLineTo X="1" Y="1"/>
      <RelLineTo X="1" Y="0"/>
    </Geometry>
  </Shape>
</visio>
