<!-- A half transparent outline shows the fill under its inner half. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" FillForegnd="#9dc3e6" LineWeight="0.2" LineColor="#c00000" LineColorTrans="0.5">
    <Rectangle/>
  </Shape>
</visio>
