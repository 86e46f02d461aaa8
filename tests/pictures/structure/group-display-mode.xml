<!-- A group's own blue box is hidden, behind its member, and in front of it. -->
<visio>
  <Shape box="0.08 0.08 0.73 1.34" FillForegnd="#9dc3e6" DisplayMode="0">
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="1" Y="0"/>
      <RelLineTo X="1" Y="0.6"/>
      <RelLineTo X="0" Y="0.6"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
    <Shapes><Shape box="0.15 0.5 0.4 0.7" FillForegnd="#ffe699"><Rectangle/></Shape></Shapes>
  </Shape>
  <Shape box="0.89 0.08 0.73 1.34" FillForegnd="#9dc3e6" DisplayMode="1">
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="1" Y="0"/>
      <RelLineTo X="1" Y="0.6"/>
      <RelLineTo X="0" Y="0.6"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
    <Shapes><Shape box="0.15 0.5 0.4 0.7" FillForegnd="#ffe699"><Rectangle/></Shape></Shapes>
  </Shape>
  <Shape box="1.69 0.08 0.73 1.34" FillForegnd="#9dc3e6" DisplayMode="2">
    <Geometry>
      <RelMoveTo X="0" Y="0"/>
      <RelLineTo X="1" Y="0"/>
      <RelLineTo X="1" Y="0.6"/>
      <RelLineTo X="0" Y="0.6"/>
      <RelLineTo X="0" Y="0"/>
    </Geometry>
    <Shapes><Shape box="0.15 0.5 0.4 0.7" FillForegnd="#ffe699"><Rectangle/></Shape></Shapes>
  </Shape>
</visio>
