<!-- A plain layer, a hidden one in the middle, and one whose colour makes a red outline of its shape. -->
<visio>
  <PageSheet>
    <Section N="Layer">
      <Row Name="Plain" Visible="1" Color="255"/>
      <Row Name="Hidden" Visible="0" Color="255"/>
      <Row Name="Red" Visible="1" Color="#c00000"/>
    </Section>
  </PageSheet>
  <Shape box="0.08 0.08 0.73 1.34" FillForegnd="#9dc3e6" LayerMember="0">
    <Rectangle/>
    <Text>0</Text>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" FillForegnd="#9dc3e6" LayerMember="1">
    <Rectangle/>
    <Text>1</Text>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" FillForegnd="#9dc3e6" LayerMember="2">
    <Rectangle/>
    <Text>2</Text>
  </Shape>
</visio>
