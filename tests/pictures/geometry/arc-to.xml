<!-- ArcTo bows by A: the bottom edge outwards, the top edge inwards. -->
<visio>
  <Shape box="0.4 0.5 1.7 0.8" FillForegnd="#9dc3e6">
    <Geometry>
      <MoveTo X="0" Y="0"/>
      <ArcTo X="1.7" Y="0" A="0.3"/>
      <LineTo X="1.7" Y="0.8"/>
      <ArcTo X="0" Y="0.8" A="-0.3"/>
      <LineTo X="0" Y="0"/>
    </Geometry>
  </Shape>
</visio>
