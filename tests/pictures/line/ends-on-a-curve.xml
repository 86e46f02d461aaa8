<!-- Arrowheads follow a curve, grow with its weight, and take its colour. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" BeginArrow="10" EndArrow="13" BeginArrowSize="2" EndArrowSize="2"
         LineWeight="0.035" LineColor="#c00000">
    <Geometry NoFill="1">
      <MoveTo X="0" Y="0"/>
      <ArcTo X="1.7" Y="0.2" A="-0.7"/>
    </Geometry>
  </Shape>
</visio>
