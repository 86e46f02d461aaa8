<!-- An SVG picture is drawn in place of its bitmap. -->
<slide xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
  <pic>
    <blipFill>
      <blip r:embed="sample"><extLst><ext><svgBlip r:embed="icon.svg"/></ext></extLst></blip>
      <stretch/>
    </blipFill>
    <spPr><xfrm box="46 10 88 88"/></spPr>
  </pic>
  <part id="icon.svg" kind="image">
    <svg viewBox="0 0 20 20">
      <circle cx="10" cy="10" r="9" fill="#27ae60"/>
      <path d="M5 10l4 4 6-8" fill="none" stroke="white" stroke-width="2"/>
    </svg>
  </part>
</slide>
