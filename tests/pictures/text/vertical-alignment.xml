<!-- Top, middle and bottom. -->
<visio>
  <Shape box="0.08 0.08 0.73 1.34" VerticalAlign="0">
    <Rectangle/>
    <Text>Top</Text>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" VerticalAlign="1">
    <Rectangle/>
    <Text>Middle</Text>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" VerticalAlign="2">
    <Rectangle/>
    <Text>Bottom</Text>
  </Shape>
</visio>
