<!-- A shadow that leans from the shape's foot. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" ShdwPattern="1" ShdwForegnd="#595959" ShapeShdwType="2"
         ShapeShdwObliqueAngle="0.6">
    <Rectangle/>
  </Shape>
</visio>
