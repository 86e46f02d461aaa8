<!-- A master, a red triangle, tiles the shape. -->
<visio>
  <Master NameU="Motif" PatternFlags="4" size="0.2 0.2">
    <Shape box="0.02 0.02 0.16 0.16" FillForegnd="#c00000" LinePattern="0">
      <Geometry>
        <RelMoveTo X="0" Y="0"/>
        <RelLineTo X="1" Y="0.5"/>
        <RelLineTo X="0" Y="1"/>
        <RelLineTo X="0" Y="0"/>
      </Geometry>
    </Shape>
  </Master>
  <Shape box="0.4 0.3 1.7 0.9">
    <Cell N="FillPattern" V="254" F='USE("Motif")'/>
    <Rectangle/>
  </Shape>
</visio>
