<!-- An InfiniteLine crosses the whole page. -->
<visio>
  <Shape box="1 0.6 0.5 0.3">
    <Geometry NoFill="1">
      <InfiniteLine X="0" Y="0" A="0.5" B="0.2"/>
    </Geometry>
  </Shape>
</visio>
