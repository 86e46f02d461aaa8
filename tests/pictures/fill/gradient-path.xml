<!-- A gradient that follows the outline of a triangle. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" FillGradientEnabled="1" FillGradientDir="13">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="1" Y="0"/>
      <RelLineTo X="0.5" Y="1"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
</visio>
