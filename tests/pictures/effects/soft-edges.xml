<!-- Edges that fade inwards. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" SoftEdgesSize="0.12" LinePattern="0">
    <Rectangle/>
  </Shape>
</visio>
