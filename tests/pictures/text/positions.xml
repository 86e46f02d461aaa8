<!-- A superscript and a subscript. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Character">
      <Row Size="0.3"/>
      <Row Size="0.3" Pos="1"/>
      <Row Size="0.3"/>
      <Row Size="0.3" Pos="2"/>
    </Section>
    <Rectangle/>
    <Text><cp IX="0"/>x<cp IX="1"/>2<cp IX="2"/> H<cp IX="3"/>2</Text>
  </Shape>
</visio>
