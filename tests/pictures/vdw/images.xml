<!-- An image that keeps its proportions, and an image brush in a triangle. -->
<xaml>
  <Image Source="sample.png" Canvas.Left="10" Canvas.Top="20" Width="100" Height="100"/>
  <Path Data="M 125,120 L 178,20 230,120 Z">
    <Path.Fill><ImageBrush ImageSource="sample.png"/></Path.Fill>
  </Path>
</xaml>
