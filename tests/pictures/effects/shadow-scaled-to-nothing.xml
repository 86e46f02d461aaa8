<!-- Two boxes. The left has a shadow of half its size; the right has none, since its shadow's scale is 0. -->
<visio>
  <Shape box="0.2 0.6 0.8 0.6" FillForegnd="#9dc3e6" ShdwPattern="1" ShdwForegnd="#595959" ShapeShdwType="1"
         ShapeShdwOffsetY="-0.5" ShapeShdwScaleFactor="0.5">
    <Rectangle/>
  </Shape>
  <Shape box="1.5 0.6 0.8 0.6" FillForegnd="#9dc3e6" ShdwPattern="1" ShdwForegnd="#595959" ShapeShdwType="1"
         ShapeShdwOffsetY="-0.5" ShapeShdwScaleFactor="0">
    <Rectangle/>
  </Shape>
</visio>
