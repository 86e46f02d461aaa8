<!-- A rounded rectangle, an ellipse, a polygon and a line. -->
<xaml>
  <Rectangle Canvas.Left="15" Canvas.Top="15" Width="90" Height="50" RadiusX="12" RadiusY="12" Fill="#FF9DC3E6"
             Stroke="#FF000000"/>
  <Ellipse Canvas.Left="130" Canvas.Top="15" Width="90" Height="50" Fill="#FF9DC3E6" Stroke="#FF000000"/>
  <Polygon Points="15,130 60,80 105,130" Fill="#FF9DC3E6" Stroke="#FF000000"/>
  <Line X1="130" Y1="130" X2="220" Y2="80" Stroke="#FF000000"/>
</xaml>
