<!-- A built-in style with a heading across two columns, and banded rows. -->
<slide>
  <graphicFrame>
    <xfrm box="10 12 160 84"/>
    <graphic>
      <graphicData>
        <tbl>
          <tblPr firstRow="1" bandRow="1">
            <tableStyleId>{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}</tableStyleId>
          </tblPr>
          <tblGrid>
            <gridCol w="1270000"/>
            <gridCol w="762000"/>
          </tblGrid>
          <tr h="355600">
            <tc gridSpan="2">
              <txBody>
                <p>
                  <r>
                    <rPr sz="1200"/>
                    <t>Parts in stock today</t>
                  </r>
                </p>
              </txBody>
            </tc>
            <tc hMerge="1"/>
          </tr>
          <tr h="355600">
            <tc>
              <txBody>
                <p>
                  <r>
                    <rPr sz="1200"/>
                    <t>Bolts</t>
                  </r>
                </p>
              </txBody>
            </tc>
            <tc>
              <txBody>
                <p>
                  <r>
                    <rPr sz="1200"/>
                    <t>12</t>
                  </r>
                </p>
              </txBody>
            </tc>
          </tr>
          <tr h="355600">
            <tc>
              <txBody>
                <p>
                  <r>
                    <rPr sz="1200"/>
                    <t>Nuts</t>
                  </r>
                </p>
              </txBody>
            </tc>
            <tc>
              <txBody>
                <p>
                  <r>
                    <rPr sz="1200"/>
                    <t>7</t>
                  </r>
                </p>
              </txBody>
            </tc>
          </tr>
        </tbl>
      </graphicData>
    </graphic>
  </graphicFrame>
</slide>
