<!-- A parallel turn in space shows the shape's dark blue depth. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" RotationType="1" RotationXAngle="0.6" RotationYAngle="0.4"
         BevelDepthSize="0.3" BevelDepthColor="#2e6fba">
    <Rectangle/>
    <Text>Text</Text>
  </Shape>
</visio>
