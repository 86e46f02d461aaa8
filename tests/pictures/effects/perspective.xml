<!-- In perspective the near side is taller. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" RotationType="2" RotationXAngle="0.9" Perspective="2">
    <Rectangle/>
    <Text>Text</Text>
  </Shape>
</visio>
