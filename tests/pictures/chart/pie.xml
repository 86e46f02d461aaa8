<!-- A pie with shares, and one slice pulled out. -->
<chartSpace>
  <chart>
    <autoTitleDeleted val="1"/>
    <plotArea>
      <pieChart>
        <varyColors val="1"/>
        <ser>
          <idx val="0"/>
          <order val="0"/>
          <tx><v>North</v></tx>
          <dPt>
            <idx val="1"/>
            <explosion val="20"/>
          </dPt>
          <dLbls>
            <showLegendKey val="0"/>
            <showVal val="0"/>
            <showCatName val="0"/>
            <showSerName val="0"/>
            <showPercent val="1"/>
          </dLbls>
          <cat strings="Q1 Q2 Q3 Q4"/>
          <val numbers="4 6 3 7"/>
        </ser>
      </pieChart>
    </plotArea>
    <legend>
      <legendPos val="r"/>
      <overlay val="0"/>
    </legend>
  </chart>
</chartSpace>
