<!-- A canvas is scaled, turned and moved, in that order. -->
<xaml>
  <Canvas>
    <Canvas.RenderTransform>
      <TransformGroup>
        <ScaleTransform ScaleX="3" ScaleY="1.5"/>
        <RotateTransform Angle="20"/>
        <TranslateTransform X="70" Y="15"/>
      </TransformGroup>
    </Canvas.RenderTransform>
    <Path Data="M 0,0 L 45,12 14,25 14,55 0,55 Z" Fill="#FF9DC3E6" Stroke="#FF000000"/>
  </Canvas>
</xaml>
