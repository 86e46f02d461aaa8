<!-- A left stop, and a decimal stop. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Paragraph">
      <Row HorzAlign="0"/>
    </Section>
    <Section N="Tabs">
      <Row Position1="0.6" Alignment1="0" Position2="1.7" Alignment2="3"/>
    </Section>
    <Rectangle/>
    <Text><tp IX="0"/>a&#9;Bolt&#9;1.25&#10;b&#9;Washer&#9;310.5</Text>
  </Shape>
</visio>
