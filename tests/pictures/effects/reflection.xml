<!-- A fading reflection below the shape. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" ReflectionSize="0.5" ReflectionTrans="0.3"
         ReflectionDist="0.03">
    <Rectangle/>
  </Shape>
</visio>
