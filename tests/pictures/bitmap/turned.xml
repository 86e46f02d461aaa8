<!-- A picture is flipped and turned with its shape. -->
<visio>
  <Shape box="0.65 0.35 1.2 0.8" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="1.2"
         ImgHeight="0.8" FlipX="1" Angle="0.4">
    <ForeignData ForeignType="Bitmap" file="sample.png"/>
  </Shape>
</visio>
