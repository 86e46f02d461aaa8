<!-- A blurred shadow. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" ShdwPattern="1" ShdwForegnd="#595959" ShapeShdwType="1"
         ShapeShdwBlur="0.12" ShapeShdwOffsetX="0.12" ShapeShdwOffsetY="-0.12">
    <Rectangle/>
  </Shape>
</visio>
