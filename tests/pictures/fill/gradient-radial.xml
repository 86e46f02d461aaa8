<!-- Radial gradients from a corner, the centre and an edge. -->
<visio>
  <Shape box="0.08 0.08 0.73 1.34" FillGradientEnabled="1" FillGradientDir="1">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Rectangle/>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" FillGradientEnabled="1" FillGradientDir="3">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Rectangle/>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" FillGradientEnabled="1" FillGradientDir="4">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Rectangle/>
  </Shape>
</visio>
