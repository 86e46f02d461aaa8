<!-- A linear brush from corner to corner, and a radial one off its centre. -->
<xaml>
  <Path Data="M 10,20 h 105 v 105 h -105 Z">
    <Path.Fill>
      <LinearGradientBrush StartPoint="0,0" EndPoint="1,1">
        <GradientStop Offset="0" Color="#FFFFE699"/>
        <GradientStop Offset="1" Color="#FF1F3864"/>
      </LinearGradientBrush>
    </Path.Fill>
  </Path>
  <Path Data="M 125,20 h 105 v 105 h -105 Z">
    <Path.Fill>
      <RadialGradientBrush GradientOrigin="0.3,0.3">
        <GradientStop Offset="0" Color="#FFFFE699"/>
        <GradientStop Offset="1" Color="#FF1F3864"/>
      </RadialGradientBrush>
    </Path.Fill>
  </Path>
</xaml>
