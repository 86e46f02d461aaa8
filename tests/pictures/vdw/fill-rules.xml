<!-- A star filled by the even-odd rule, and by the non-zero rule. -->
<xaml>
  <Path Data="F0 M 60,20 L 92,120 8,58 112,58 28,120 Z" Fill="#FF9DC3E6" Stroke="#FF000000"/>
  <Path Data="F1 M 180,20 L 212,120 128,58 232,58 148,120 Z" Fill="#FF9DC3E6" Stroke="#FF000000"/>
</xaml>
