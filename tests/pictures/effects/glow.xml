<!-- An orange glow. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" GlowSize="0.2" GlowColor="#ed7d31">
    <Rectangle/>
  </Shape>
</visio>
