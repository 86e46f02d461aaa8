<!-- Colours 0 to 23 of the built-in palette. -->
<visio>
  <Shape box="0.08 1.15 0.32 0.27" FillForegnd="0">
    <Rectangle/>
  </Shape>
  <Shape box="0.48 1.15 0.32 0.27" FillForegnd="1">
    <Rectangle/>
  </Shape>
  <Shape box="0.89 1.15 0.32 0.27" FillForegnd="2">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 1.15 0.32 0.27" FillForegnd="3">
    <Rectangle/>
  </Shape>
  <Shape box="1.69 1.15 0.32 0.27" FillForegnd="4">
    <Rectangle/>
  </Shape>
  <Shape box="2.1 1.15 0.32 0.27" FillForegnd="5">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.79 0.32 0.27" FillForegnd="6">
    <Rectangle/>
  </Shape>
  <Shape box="0.48 0.79 0.32 0.27" FillForegnd="7">
    <Rectangle/>
  </Shape>
  <Shape box="0.89 0.79 0.32 0.27" FillForegnd="8">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.79 0.32 0.27" FillForegnd="9">
    <Rectangle/>
  </Shape>
  <Shape box="1.69 0.79 0.32 0.27" FillForegnd="10">
    <Rectangle/>
  </Shape>
  <Shape box="2.1 0.79 0.32 0.27" FillForegnd="11">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.44 0.32 0.27" FillForegnd="12">
    <Rectangle/>
  </Shape>
  <Shape box="0.48 0.44 0.32 0.27" FillForegnd="13">
    <Rectangle/>
  </Shape>
  <Shape box="0.89 0.44 0.32 0.27" FillForegnd="14">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.44 0.32 0.27" FillForegnd="15">
    <Rectangle/>
  </Shape>
  <Shape box="1.69 0.44 0.32 0.27" FillForegnd="16">
    <Rectangle/>
  </Shape>
  <Shape box="2.1 0.44 0.32 0.27" FillForegnd="17">
    <Rectangle/>
  </Shape>
  <Shape box="0.08 0.08 0.32 0.27" FillForegnd="18">
    <Rectangle/>
  </Shape>
  <Shape box="0.48 0.08 0.32 0.27" FillForegnd="19">
    <Rectangle/>
  </Shape>
  <Shape box="0.89 0.08 0.32 0.27" FillForegnd="20">
    <Rectangle/>
  </Shape>
  <Shape box="1.29 0.08 0.32 0.27" FillForegnd="21">
    <Rectangle/>
  </Shape>
  <Shape box="1.69 0.08 0.32 0.27" FillForegnd="22">
    <Rectangle/>
  </Shape>
  <Shape box="2.1 0.08 0.32 0.27" FillForegnd="23">
    <Rectangle/>
  </Shape>
</visio>
