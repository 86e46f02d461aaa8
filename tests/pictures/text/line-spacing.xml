<!-- Lines at 200 per cent, and exactly 0.13 inches apart. -->
<visio>
  <Shape box="0.08 0.08 1.13 1.34">
    <Section N="Paragraph">
      <Row SpLine="-2"/>
    </Section>
    <Rectangle/>
    <Text><pp IX="0"/>One&#10;Two&#10;Three</Text>
  </Shape>
  <Shape box="1.29 0.08 1.13 1.34">
    <Section N="Paragraph">
      <Row SpLine="0.13"/>
    </Section>
    <Rectangle/>
    <Text><pp IX="0"/>One&#10;Two&#10;Three</Text>
  </Shape>
</visio>
