<!-- Left, centred, right and justified paragraphs. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Paragraph">
      <Row HorzAlign="0"/>
      <Row HorzAlign="1"/>
      <Row HorzAlign="2"/>
      <Row HorzAlign="3"/>
    </Section>
    <Rectangle/>
    <Text><pp IX="0"/>Left&#10;<pp IX="1"/>Centre&#10;<pp IX="2"/>Right&#10;<pp IX="3"/>Justified words are spread to both of the margins</Text>
  </Shape>
</visio>
