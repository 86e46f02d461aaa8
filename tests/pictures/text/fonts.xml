<!-- The stand-ins for six of Windows' fonts. -->
<visio>
  <Shape box="0.1 0.05 2.3 1.4">
    <Section N="Character">
      <Row Font="Cambria"/>
      <Row Font="Arial"/>
      <Row Font="Times New Roman"/>
      <Row Font="Courier New"/>
      <Row Font="Segoe UI"/>
      <Row Font="Verdana"/>
    </Section>
    <Rectangle/>
    <Text><cp IX="0"/>Cambria&#10;<cp IX="1"/>Arial&#10;<cp IX="2"/>Times New Roman&#10;<cp IX="3"/>Courier New&#10;<cp IX="4"/>Segoe UI&#10;<cp IX="5"/>Verdana</Text>
  </Shape>
</visio>
