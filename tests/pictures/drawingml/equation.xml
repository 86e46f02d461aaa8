<!-- A fraction with a root and a power. -->
<slide>
  <sp>
    <spPr>
      <xfrm box="10 10 160 88"/>
      <prstGeom prst="rect"/>
      <noFill/>
    </spPr>
    <txBody>
      <bodyPr anchor="ctr"/>
      <p>
        <m>
          <oMathPara>
            <oMath>
              <r><t>y=</t></r>
              <f>
                <num>
                  <rad>
                    <deg/>
                    <e><r><t>a+1</t></r></e>
                  </rad>
                </num>
                <den>
                  <sSup>
                    <e><r><t>b</t></r></e>
                    <sup><r><t>2</t></r></sup>
                  </sSup>
                </den>
              </f>
            </oMath>
          </oMathPara>
        </m>
      </p>
    </txBody>
  </sp>
</slide>
