<!-- A shape in a document, with Word's own paragraphs. -->
<document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <body>
    <p>
      <r>
        <drawing>
          <inline>
            <extent cx="2032000" cy="1016000"/>
            <graphic>
              <graphicData>
                <wsp>
                  <spPr>
                    <prstGeom prst="roundRect"/>
                    <solidFill rgb="9DC3E6"/>
                  </spPr>
                  <txbx>
                    <txbxContent>
                      <p>
                        <pPr><jc w:val="center"/></pPr>
                        <r>
                          <rPr>
                            <b/>
                            <sz w:val="32"/>
                          </rPr>
                          <t>In a document</t>
                        </r>
                      </p>
                    </txbxContent>
                  </txbx>
                  <bodyPr anchor="ctr"/>
                </wsp>
              </graphicData>
            </graphic>
          </inline>
        </drawing>
      </r>
    </p>
  </body>
</document>
