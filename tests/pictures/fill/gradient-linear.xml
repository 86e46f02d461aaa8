<!-- Three stops, at angles of 0, 45 and 90 degrees. -->
<visio>
  <Shape box="0.08 0.08 0.73 1.34" FillGradientEnabled="1" FillGradientDir="0" FillGradientAngle="0">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#c00000"/>
      <Row GradientStopPosition="0.3" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Rectangle/>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" FillGradientEnabled="1" FillGradientDir="0" FillGradientAngle="0.7854">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#c00000"/>
      <Row GradientStopPosition="0.3" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Rectangle/>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" FillGradientEnabled="1" FillGradientDir="0" FillGradientAngle="1.5708">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#c00000"/>
      <Row GradientStopPosition="0.3" GradientStopColor="#ffe699"/>
      <Row GradientStopPosition="1" GradientStopColor="#1f3864"/>
    </Section>
    <Rectangle/>
  </Shape>
</visio>
