<!-- Level connectors jump over an upright one: by an arc, a gap, a square and two sides. -->
<visio>
  <PageSheet LineJumpCode="1" LineJumpFactorX="1" LineToLineX="0.2"/>
  <Shape line="1.25 0.1 1.25 1.4" ObjType="2"/>
  <Shape line="0.25 1.2 2.25 1.2" ObjType="2" ConLineJumpStyle="1"/>
  <Shape line="0.25 0.9 2.25 0.9" ObjType="2" ConLineJumpStyle="2"/>
  <Shape line="0.25 0.6 2.25 0.6" ObjType="2" ConLineJumpStyle="3"/>
  <Shape line="0.25 0.3 2.25 0.3" ObjType="2" ConLineJumpStyle="4"/>
</visio>
