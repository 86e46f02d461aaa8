<!-- Runs of three sizes and colours share a baseline. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Character">
      <Row Size="0.11"/>
      <Row Size="0.22" Color="#c00000"/>
      <Row Size="0.4" Color="#2e6fba" ColorTrans="0.5"/>
    </Section>
    <Rectangle/>
    <Text><cp IX="0"/>Small <cp IX="1"/>Red <cp IX="2"/>Pale</Text>
  </Shape>
</visio>
