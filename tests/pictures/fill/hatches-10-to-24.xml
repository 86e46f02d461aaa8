<!-- The dotted and the dense hatches, dark blue on yellow. -->
<visio>
  <Shape box="0.08 1.03 0.4 0.39" FillPattern="10" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.56 1.03 0.4 0.39" FillPattern="11" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.05 1.03 0.4 0.39" FillPattern="12" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.53 1.03 0.4 0.39" FillPattern="13" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="2.02 1.03 0.4 0.39" FillPattern="14" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.55 0.4 0.39" FillPattern="15" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.56 0.55 0.4 0.39" FillPattern="16" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.05 0.55 0.4 0.39" FillPattern="17" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.53 0.55 0.4 0.39" FillPattern="18" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="2.02 0.55 0.4 0.39" FillPattern="19" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.08 0.4 0.39" FillPattern="20" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.56 0.08 0.4 0.39" FillPattern="21" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.05 0.08 0.4 0.39" FillPattern="22" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.53 0.08 0.4 0.39" FillPattern="23" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="2.02 0.08 0.4 0.39" FillPattern="24" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
</visio>
