<!-- Mitred, round and bevelled joins with three caps, and dashes. -->
<xaml>
  <Path Data="M 18,90 l 25,-60 25,60" Stroke="#FF000000" StrokeThickness="12" StrokeLineJoin="Miter"
        StrokeStartLineCap="Flat" StrokeEndLineCap="Flat"/>
  <Path Data="M 95,90 l 25,-60 25,60" Stroke="#FF000000" StrokeThickness="12" StrokeLineJoin="Round"
        StrokeStartLineCap="Round" StrokeEndLineCap="Round"/>
  <Path Data="M 172,90 l 25,-60 25,60" Stroke="#FF000000" StrokeThickness="12" StrokeLineJoin="Bevel"
        StrokeStartLineCap="Square" StrokeEndLineCap="Square"/>
  <Path Data="M 15,122 H 225" Stroke="#FF000000" StrokeThickness="4" StrokeDashArray="4 2 1 2"/>
</xaml>
