<!-- The gradients of Visio 2010 and before, between the foreground and the background. -->
<visio>
  <Shape box="0.08 1.15 0.53 0.27" FillPattern="25" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.68 1.15 0.53 0.27" FillPattern="26" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 1.15 0.53 0.27" FillPattern="27" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.9 1.15 0.53 0.27" FillPattern="28" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.79 0.53 0.27" FillPattern="29" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.68 0.79 0.53 0.27" FillPattern="30" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.79 0.53 0.27" FillPattern="31" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.9 0.79 0.53 0.27" FillPattern="32" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.44 0.53 0.27" FillPattern="33" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.68 0.44 0.53 0.27" FillPattern="34" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.44 0.53 0.27" FillPattern="35" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.9 0.44 0.53 0.27" FillPattern="36" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.08 0.53 0.27" FillPattern="37" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="0.68 0.08 0.53 0.27" FillPattern="38" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.08 0.53 0.27" FillPattern="39" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
  <Shape box="1.9 0.08 0.53 0.27" FillPattern="40" FillForegnd="#1f3864" FillBkgnd="#ffe699">
    <Rectangle/>
  </Shape>
</visio>
