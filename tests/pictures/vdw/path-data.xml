<!-- The path mini-language: lines, a cubic curve and an arc. -->
<xaml>
  <Path Data="M 30,120 L 30,50 C 70,-10 110,90 150,30 A 45,45 0 0 1 150,120 Z" Fill="#FF9DC3E6"
        Stroke="#FF000000"/>
</xaml>
