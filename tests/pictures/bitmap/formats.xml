<!-- The sample as PNG, JPEG, GIF, BMP and TIFF. -->
<visio>
  <Shape box="0.08 0.79 0.73 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="0.73"
         ImgHeight="0.63">
    <ForeignData ForeignType="Bitmap" file="sample.png"/>
  </Shape>
  <Shape box="0.89 0.79 0.73 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="0.73"
         ImgHeight="0.63">
    <ForeignData ForeignType="Bitmap" file="sample.jpg"/>
  </Shape>
  <Shape box="1.69 0.79 0.73 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="0.73"
         ImgHeight="0.63">
    <ForeignData ForeignType="Bitmap" file="sample.gif"/>
  </Shape>
  <Shape box="0.08 0.08 0.73 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="0.73"
         ImgHeight="0.63">
    <ForeignData ForeignType="Bitmap" file="sample.bmp"/>
  </Shape>
  <Shape box="0.89 0.08 0.73 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="0.73"
         ImgHeight="0.63">
    <ForeignData ForeignType="Bitmap" file="sample.tif"/>
  </Shape>
</visio>
