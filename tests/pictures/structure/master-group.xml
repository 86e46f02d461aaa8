<!-- Instances of a group: whole, and with one member red and the other deleted. -->
<visio>
  <Master>
    <Shape box="0 0 0.9 0.9">
      <Shapes>
        <Shape box="0 0 0.9 0.4" FillForegnd="#9dc3e6">
          <Rectangle/>
        </Shape>
        <Shape box="0.25 0.5 0.4 0.4" FillForegnd="#ffe699">
          <Rectangle/>
        </Shape>
      </Shapes>
    </Shape>
  </Master>
  <Shape Master="0" PinX="0.65" PinY="0.75">
    <Shapes>
      <Shape MasterShape="2"/>
      <Shape MasterShape="3"/>
    </Shapes>
  </Shape>
  <Shape Master="0" PinX="1.85" PinY="0.75">
    <Shapes>
      <Shape MasterShape="2" FillForegnd="#c00000"/>
      <Shape MasterShape="3" Del="1"/>
    </Shapes>
  </Shape>
</visio>
