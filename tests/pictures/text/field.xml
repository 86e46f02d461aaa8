<!-- A field shows its stored text among plain words. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9">
    <Section N="Field">
      <Row Value="1.7" Format="0.00"/>
    </Section>
    <Rectangle/>
    <Text>Width: <fld IX="0">1.70</fld> in</Text>
  </Shape>
</visio>
