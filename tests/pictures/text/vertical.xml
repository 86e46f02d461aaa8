<!-- TextDirection sets ideographs upright in a column, and Latin letters on their side. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2" TextDirection="1">
    <Section N="Character">
      <Row Size="0.25"/>
    </Section>
    <Rectangle/>
    <Text>縦書き ABC</Text>
  </Shape>
</visio>
