<!-- Transparent over a line, brighter, with less contrast, and with another gamma. -->
<visio>
  <Shape line="0 1.1 1.25 1.1" LineWeight="0.06"/>
  <Shape box="0.08 0.79 1.13 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="1.13"
         ImgHeight="0.63" Transparency="0.5">
    <ForeignData ForeignType="Bitmap" file="sample.png"/>
  </Shape>
  <Shape box="1.29 0.79 1.13 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="1.13"
         ImgHeight="0.63" Brightness="0.7">
    <ForeignData ForeignType="Bitmap" file="sample.png"/>
  </Shape>
  <Shape box="0.08 0.08 1.13 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="1.13"
         ImgHeight="0.63" Contrast="0.25">
    <ForeignData ForeignType="Bitmap" file="sample.png"/>
  </Shape>
  <Shape box="1.29 0.08 1.13 0.63" LinePattern="0" FillPattern="0" ImgOffsetX="0" ImgOffsetY="0" ImgWidth="1.13"
         ImgHeight="0.63" Gamma="2">
    <ForeignData ForeignType="Bitmap" file="sample.png"/>
  </Shape>
</visio>
