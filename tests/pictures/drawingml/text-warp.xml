<!-- Text along an arch. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="25 25 130 100"/>
      <prstGeom prst="rect"/>
      <noFill/>
    </spPr>
    <txBody>
      <bodyPr><prstTxWarp prst="textArchUp"/></bodyPr>
      <p>
        <pPr algn="ctr"/>
        <r>
          <rPr sz="2000"/>
          <t>Over the arch</t>
        </r>
      </p>
    </txBody>
  </sp>
</slide>
