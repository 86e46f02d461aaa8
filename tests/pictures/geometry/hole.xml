<!-- Two sections of one shape are filled by the even-odd rule, so the inner one is a hole. -->
<visio>
  <Shape line="0.1 0.75 2.4 0.75" LineColor="#c00000"/>
  <Shape box="0.4 0.3 1.7 0.9" FillForegnd="#9dc3e6">
    <Rectangle/>
    <Geometry>
      <Ellipse X="0.85" Y="0.45" A="1.35" B="0.45" C="0.85" D="0.75"/>
    </Geometry>
  </Shape>
</visio>
