<!-- From the left: NoFill, NoLine, and NoShow, which leaves only the text. -->
<visio>
  <Shape box="0.08 0.08 0.73 1.34" FillForegnd="#9dc3e6">
    <Geometry NoFill="1">
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="1" Y="0"/>
      <RelLineTo X="0.5" Y="1"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
    <Text>NoFill</Text>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" FillForegnd="#9dc3e6">
    <Geometry NoLine="1">
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="1" Y="0"/>
      <RelLineTo X="0.5" Y="1"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
    <Text>NoLine</Text>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" FillForegnd="#9dc3e6">
    <Geometry NoShow="1">
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="1" Y="0"/>
      <RelLineTo X="0.5" Y="1"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
    <Text>NoShow</Text>
  </Shape>
</visio>
