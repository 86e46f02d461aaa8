<!-- A bent connector, and a flipped curved one. -->
<slide>
  <cxnSp>
    <spPr>
      <xfrm box="10 20 70 68"/>
      <prstGeom prst="bentConnector3"/>
      <ln w="19050">
        <solidFill rgb="C00000"/>
        <tailEnd type="triangle"/>
      </ln>
    </spPr>
  </cxnSp>
  <cxnSp>
    <spPr>
      <xfrm box="100 20 70 68" flipV="1"/>
      <prstGeom prst="curvedConnector3"/>
      <ln w="19050">
        <solidFill rgb="C00000"/>
        <tailEnd type="triangle"/>
      </ln>
    </spPr>
  </cxnSp>
</slide>
