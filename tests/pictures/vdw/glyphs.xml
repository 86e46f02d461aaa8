<!-- A run in a common font, and one whose Indices give wide advances. -->
<xaml>
  <Glyphs OriginX="20" OriginY="55" FontRenderingEmSize="28" UnicodeString="Web drawing" Fill="#FF000000"
          FontUri="CommonFonts/4C1AABE5-BA71-4F2C-8263-66731F995C4B.odttf"/>
  <Glyphs OriginX="20" OriginY="110" FontRenderingEmSize="28" UnicodeString="Wide" Indices=",180;,180;,180"
          Fill="#FFC00000" FontUri="CommonFonts/4C1AABE5-BA71-4F2C-8263-66731F995C4B.odttf"/>
</xaml>
