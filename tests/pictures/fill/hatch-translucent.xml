<!-- A hatch whose lines are wholly transparent, on blue, over a yellow bar. The lines show what lies behind the shape:
     yellow over the bar, and white elsewhere. They are not blue. -->
<visio>
  <Shape box="0.1 0.55 2.3 0.4" FillForegnd="#ffc000" LinePattern="0">
    <Rectangle/>
  </Shape>
  <Shape box="0.5 0.2 1.5 1.1" FillPattern="13" FillForegndTrans="1" FillBkgnd="#1f3864">
    <Rectangle/>
  </Shape>
</visio>
