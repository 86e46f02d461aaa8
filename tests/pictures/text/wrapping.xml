<!-- Lines break between words and after a hyphen, and are centred. -->
<visio>
  <Shape box="0.4 0.3 1.7 0.9">
    <Rectangle/>
    <Text>A label that is too long for one line wraps at the text-block width.</Text>
  </Shape>
</visio>
