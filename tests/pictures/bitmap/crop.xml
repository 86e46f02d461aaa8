<!-- The picture is larger than its shape, which shows its top right part. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9" LinePattern="0" FillPattern="0" ImgOffsetX="-0.7" ImgOffsetY="-0.4" ImgWidth="2.4"
         ImgHeight="1.3">
    <ForeignData ForeignType="Bitmap" file="sample.png"/>
  </Shape>
</visio>
