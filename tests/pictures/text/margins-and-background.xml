<!-- Margins push the text to the bottom right, and TextBkgnd lies behind it. -->
<visio>
  <Shape box="0.15 0.15 2.2 1.2" FillForegnd="#9dc3e6" LeftMargin="1" TopMargin="0.6" TextBkgnd="#ffe699">
    <Rectangle/>
    <Text>Pushed</Text>
  </Shape>
</visio>
