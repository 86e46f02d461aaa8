<!-- A half transparent red over blue and over the page. -->
<visio>
  <Shape box="0.2 0.5 1.3 0.8" FillForegnd="#2e6fba">
    <Rectangle/>
  </Shape>
  <Shape box="0.9 0.2 1.3 0.8" FillForegnd="#ff0000" FillForegndTrans="0.5">
    <Rectangle/>
  </Shape>
</visio>
