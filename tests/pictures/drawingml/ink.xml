<!-- A stroke of red ink. -->
<slide xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
  <contentPart r:id="ink.xml"><xfrm box="20 20 140 68"/></contentPart>
  <part id="ink.xml" kind="customXml">
    <ink>
      <definitions>
        <brush xml:id="pen">
          <brushProperty name="width" value="0.1" units="cm"/>
          <brushProperty name="color" value="#C00000"/>
        </brush>
      </definitions>
      <trace brushRef="#pen">0 2000,800 0,1600 2400,2600 400,3400 1800,5000 1200</trace>
    </ink>
  </part>
</slide>
