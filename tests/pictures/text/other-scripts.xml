<!-- Chinese, Japanese, Korean, Devanagari and Thai in fonts that have them. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Character">
      <Row Size="0.22"/>
    </Section>
    <Rectangle/>
    <Text>图表 かな 한글&#10;हिन्दी ไทย</Text>
  </Shape>
</visio>
