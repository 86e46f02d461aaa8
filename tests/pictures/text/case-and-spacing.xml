<!-- All capitals, initial capitals, spaced letters and narrowed letters. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Character">
      <Row Case="1"/>
      <Row Case="2"/>
      <Row Letterspace="0.05"/>
      <Row FontScale="0.6"/>
    </Section>
    <Rectangle/>
    <Text><cp IX="0"/>all capitals&#10;<cp IX="1"/>initial capitals&#10;<cp IX="2"/>spaced&#10;<cp IX="3"/>narrow</Text>
  </Shape>
</visio>
