<!-- The text block lies beside its shape, and is turned. -->
<visio>
  <Shape box="0.3 0.4 0.8 0.7" FillForegnd="#9dc3e6" TxtPinX="1.4" TxtPinY="0.35" TxtWidth="1" TxtHeight="0.3"
         TxtLocPinX="0.5" TxtLocPinY="0.15" TxtAngle="1.0472">
    <Rectangle/>
    <Text>Beside</Text>
  </Shape>
</visio>
