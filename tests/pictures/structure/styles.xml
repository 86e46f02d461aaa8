<!-- Each shape takes one of line, fill and text from a style. -->
<visio>
  <StyleSheet ID="1" LineStyle="0" FillStyle="0" TextStyle="0" LineColor="#c00000" LineWeight="0.05"
              FillForegnd="#ffe699">
    <Section N="Character">
      <Row Style="1" Color="#2e6fba"/>
    </Section>
  </StyleSheet>
  <Shape box="0.08 0.08 0.73 1.34" LineStyle="1">
    <Rectangle/>
    <Text>Line</Text>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" FillStyle="1">
    <Rectangle/>
    <Text>Fill</Text>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" TextStyle="1">
    <Rectangle/>
    <Text>Text</Text>
  </Shape>
</visio>
