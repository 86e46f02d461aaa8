<!-- Hebrew and joined Arabic letters, each around a number. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Character">
      <Row Size="0.25"/>
    </Section>
    <Section N="Paragraph">
      <Row Flags="1"/>
    </Section>
    <Rectangle/>
    <Text>שלום 12 עולם&#10;مرحبا 34 بالعالم</Text>
  </Shape>
</visio>
