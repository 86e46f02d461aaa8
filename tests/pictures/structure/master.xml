<!-- Instances of one master: as it is, with a colour and a text of its own, and with one row changed. -->
<visio>
  <Master>
    <Shape box="0 0 0.6 0.9" FillForegnd="#9dc3e6">
      <Geometry>
        <RelMoveTo X="0" Y="0"/>
        <RelLineTo X="0.3" Y="0"/>
        <RelLineTo X="0.3" Y="0.5"/>
        <RelLineTo X="1" Y="0.75"/>
        <RelLineTo X="0" Y="1"/>
        <RelLineTo X="0" Y="0"/>
      </Geometry>
      <Text>M</Text>
    </Shape>
  </Master>
  <Shape Master="0" PinX="0.45" PinY="0.75"/>
  <Shape Master="0" PinX="1.25" PinY="0.75" FillForegnd="#ffe699">
    <Text>Own</Text>
  </Shape>
  <Shape Master="0" PinX="2.05" PinY="0.75">
    <Geometry>
      <RelLineTo IX="4" Y="0.2"/>
    </Geometry>
  </Shape>
</visio>
