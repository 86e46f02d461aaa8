<!-- A page over its background, which has a background too. -->
<visio>
  <Page BackPage="1">
    <Shape box="1.1 0.15 1.2 0.6" FillForegnd="#9dc3e6">
      <Rectangle/>
      <Text>Page</Text>
    </Shape>
  </Page>
  <Page Background="1" BackPage="2">
    <Shape box="0.65 0.45 1.2 0.6" FillForegnd="#ffe699">
      <Rectangle/>
      <Text>Behind</Text>
    </Shape>
  </Page>
  <Page Background="1">
    <Shape box="0.2 0.8 1.2 0.6" FillForegnd="#a9d18e">
      <Rectangle/>
      <Text>Furthest</Text>
    </Shape>
  </Page>
</visio>
