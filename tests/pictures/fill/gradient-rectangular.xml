<!-- Rectangular gradients from a corner and from the centre. -->
<visio>
  <Shape box="0.08 0.08 1.13 1.34" FillGradientEnabled="1" FillGradientDir="8">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.08 1.13 1.34" FillGradientEnabled="1" FillGradientDir="10">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Rectangle/>
  </Shape>
</visio>
