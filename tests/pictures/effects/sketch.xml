<!-- A wavering outline and fill. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" SketchEnabled="1" SketchAmount="12" SketchSeed="3"
         SketchFillChange="0.3" SketchLineChange="0.3" SketchLineWeight="0.03">
    <Rectangle/>
  </Shape>
</visio>
