<!-- Three built-in bullets, and one that is a string. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2" LeftMargin="0.1">
    <Section N="Paragraph">
      <Row HorzAlign="0" Bullet="1"/>
      <Row HorzAlign="0" Bullet="2"/>
      <Row HorzAlign="0" Bullet="3"/>
      <Row HorzAlign="0" Bullet="1" BulletStr="+"/>
    </Section>
    <Rectangle/>
    <Text><pp IX="0"/>One&#10;<pp IX="1"/>Two&#10;<pp IX="2"/>Three&#10;<pp IX="3"/>Own</Text>
  </Shape>
</visio>
