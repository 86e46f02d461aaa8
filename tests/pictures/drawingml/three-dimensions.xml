<!-- A bevelled, extruded box under an isometric camera. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="55 28 70 45"/>
      <prstGeom prst="rect"/>
      <solidFill rgb="9DC3E6"/>
      <scene3d>
        <camera prst="isometricLeftDown"/>
        <lightRig rig="threePt" dir="t"/>
      </scene3d>
      <sp3d extrusionH="254000"><bevelT w="63500" h="63500"/></sp3d>
    </spPr>
  </sp>
</slide>
