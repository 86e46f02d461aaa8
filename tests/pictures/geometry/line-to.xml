<!-- MoveTo and LineTo, in inches from the shape's bottom left corner: a house. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" FillForegnd="#9dc3e6">
    <Geometry>
      <MoveTo X="0" Y="0"/>
      <LineTo X="1.7" Y="0"/>
      <LineTo X="1.7" Y="0.5"/>
      <LineTo X="0.5" Y="0.9"/>
      <LineTo X="0" Y="0.5"/>
      <LineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
</visio>
