<!-- A double underline, a strike and a double strike. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Character">
      <Row Size="0.3" DblUnderline="1"/>
      <Row Size="0.3" Strikethru="1"/>
      <Row Size="0.3" DoubleStrikethrough="1"/>
    </Section>
    <Rectangle/>
    <Text><cp IX="0"/>Under&#10;<cp IX="1"/>Struck&#10;<cp IX="2"/>Twice</Text>
  </Shape>
</visio>
