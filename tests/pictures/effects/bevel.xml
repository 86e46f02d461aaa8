<!-- A top bevel, lit from above. -->
<visio>
  <Shape box="0.6 0.4 1.3 0.7" FillForegnd="#9dc3e6" BevelTopType="1" BevelTopWidth="0.15" BevelTopHeight="0.15"
         BevelMaterialType="1">
    <Rectangle/>
  </Shape>
</visio>
