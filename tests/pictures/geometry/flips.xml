<!-- A flag as it is, with FlipX, with FlipY, and with both. -->
<visio>
  <Shape box="0.08 0.08 0.53 1.34" FillForegnd="#9dc3e6">
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="0.3" Y="0"/>
      <RelLineTo X="0.3" Y="0.5"/>
      <RelLineTo X="1" Y="0.75"/>
      <RelLineTo X="0" Y="1"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
  <Shape box="0.68 0.08 0.53 1.34" FillForegnd="#9dc3e6" FlipX="1">
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="0.3" Y="0"/>
      <RelLineTo X="0.3" Y="0.5"/>
      <RelLineTo X="1" Y="0.75"/>
      <RelLineTo X="0" Y="1"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
  <Shape box="1.29 0.08 0.53 1.34" FillForegnd="#9dc3e6" FlipY="1">
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="0.3" Y="0"/>
      <RelLineTo X="0.3" Y="0.5"/>
      <RelLineTo X="1" Y="0.75"/>
      <RelLineTo X="0" Y="1"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
  <Shape box="1.9 0.08 0.53 1.34" FillForegnd="#9dc3e6" FlipX="1" FlipY="1">
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="0.3" Y="0"/>
      <RelLineTo X="0.3" Y="0.5"/>
      <RelLineTo X="1" Y="0.75"/>
      <RelLineTo X="0" Y="1"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
</visio>
