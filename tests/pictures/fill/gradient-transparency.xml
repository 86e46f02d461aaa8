<!-- A gradient that fades out over a black line. -->
<visio>
  <Shape line="0.1 0.75 2.4 0.75" LineWeight="0.08"/>
  <Shape box="0.4 0.3 1.7 0.9" FillGradientEnabled="1" FillGradientDir="0">
    <Section N="FillGradient">
      <Row GradientStopPosition="0" GradientStopColor="#c00000"/>
      <Row GradientStopPosition="1" GradientStopColor="#c00000" GradientStopColorTrans="1"/>
    </Section>
    <Rectangle/>
  </Shape>
</visio>
