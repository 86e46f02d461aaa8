<!-- A picture cropped on its left and cut to an ellipse, and a grey one. -->
<slide xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
  <pic>
    <blipFill>
      <blip r:embed="sample"/>
      <srcRect l="25000"/>
      <stretch/>
    </blipFill>
    <spPr>
      <xfrm box="6 20 80 68"/>
      <prstGeom prst="ellipse"/>
    </spPr>
  </pic>
  <pic>
    <blipFill>
      <blip r:embed="sample"><grayscl/></blip>
      <stretch/>
    </blipFill>
    <spPr>
      <xfrm box="94 20 80 68"/>
      <prstGeom prst="rect"/>
    </spPr>
  </pic>
</slide>
