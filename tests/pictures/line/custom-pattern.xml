<!-- A master, a red triangle, repeats along the line. -->
<visio>
  <Master NameU="Motif" PatternFlags="1" size="0.2 0.2">
    <Shape box="0.02 0.02 0.16 0.16" FillForegnd="#c00000" LinePattern="0">
      <Geometry>
        <RelMoveTo X="0" Y="0"/>
        <RelLineTo X="1" Y="0.5"/>
        <RelLineTo X="0" Y="1"/>
        <RelLineTo X="0" Y="0"/>
      </Geometry>
    </Shape>
  </Master>
  <Shape line="0.2 0.3 2.3 1.2" LineWeight="0.2">
    <Cell N="LinePattern" V="254" F='USE("Motif")'/>
  </Shape>
</visio>
