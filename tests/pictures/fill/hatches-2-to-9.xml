<!-- The hatches of straight lines, dark blue on yellow. -->
<visio>
  <Shape box="0.08 0.79 0.53 0.63" FillPattern="2" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.68 0.79 0.53 0.63" FillPattern="3" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.79 0.53 0.63" FillPattern="4" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.9 0.79 0.53 0.63" FillPattern="5" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.08 0.53 0.63" FillPattern="6" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.68 0.08 0.53 0.63" FillPattern="7" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.08 0.53 0.63" FillPattern="8" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.9 0.08 0.53 0.63" FillPattern="9" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
</visio>
