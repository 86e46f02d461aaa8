<!-- Bold, italic, underline and small capitals. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Character">
      <Row Style="1"/>
      <Row Style="2"/>
      <Row Style="4"/>
      <Row Style="8"/>
    </Section>
    <Rectangle/>
    <Text><cp IX="0"/>Bold <cp IX="1"/>Italic <cp IX="2"/>Under <cp IX="3"/>Small</Text>
  </Shape>
</visio>
