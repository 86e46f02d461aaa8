<!-- A first line's indent, then a hanging indent after a space. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2">
    <Section N="Paragraph">
      <Row HorzAlign="0" IndFirst="0.4"/>
      <Row HorzAlign="0" IndLeft="0.4" IndFirst="-0.4" SpBefore="0.15"/>
    </Section>
    <Rectangle/>
    <Text><pp IX="0"/>The first line of this one starts further in&#10;<pp IX="1"/>The second line of this one starts further in</Text>
  </Shape>
</visio>
