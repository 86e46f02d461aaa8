<!-- An outline that goes from red to blue. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" LineWeight="0.12" LineGradientEnabled="1" LineGradientDir="0">
    <Section N="LineGradient">
      <Row GradientStopPosition="0" GradientStopColor="#c00000"/>
      <Row GradientStopPosition="1" GradientStopColor="#2e6fba"/>
    </Section>
    <Rectangle/>
  </Shape>
</visio>
