<!-- Six preset patterns. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="6 6 52 45"/>
      <prstGeom prst="rect"/>
      <pattFill prst="pct20">
        <fgClr rgb="1F3864"/>
        <bgClr rgb="FFE699"/>
      </pattFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="64 6 52 45"/>
      <prstGeom prst="rect"/>
      <pattFill prst="dkDnDiag">
        <fgClr rgb="1F3864"/>
        <bgClr rgb="FFE699"/>
      </pattFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="122 6 52 45"/>
      <prstGeom prst="rect"/>
      <pattFill prst="smGrid">
        <fgClr rgb="1F3864"/>
        <bgClr rgb="FFE699"/>
      </pattFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="6 57 52 45"/>
      <prstGeom prst="rect"/>
      <pattFill prst="horzBrick">
        <fgClr rgb="1F3864"/>
        <bgClr rgb="FFE699"/>
      </pattFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="64 57 52 45"/>
      <prstGeom prst="rect"/>
      <pattFill prst="lgCheck">
        <fgClr rgb="1F3864"/>
        <bgClr rgb="FFE699"/>
      </pattFill>
    </spPr>
  </sp>
  <sp>
    <spPr>
      <xfrm box="122 57 52 45"/>
      <prstGeom prst="rect"/>
      <pattFill prst="wave">
        <fgClr rgb="1F3864"/>
        <bgClr rgb="FFE699"/>
      </pattFill>
    </spPr>
  </sp>
</slide>
