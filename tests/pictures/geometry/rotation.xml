<!-- Angle turns a shape and its text anticlockwise about its pin, here its bottom left corner. -->
<visio>
  <Shape PinX="0.8" PinY="0.15" LocPinX="0" LocPinY="0" Width="1.4" Height="0.6" Angle="0.5236"
         FillForegnd="#9dc3e6">
    <Rectangle/>
    <Text>Turned</Text>
  </Shape>
</visio>
