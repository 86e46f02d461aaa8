<!-- A flipped group inside a turned one. -->
<visio>
  <Shape box="0.5 0.35 1.5 0.8" Angle="0.3">
    <Shapes>
      <Shape box="0 0 0.6 0.8" FillForegnd="#9dc3e6">
        <Geometry>
          <RelMoveTo X="0" Y="0"/>
          <RelLineTo X="0.3" Y="0"/>
          <RelLineTo X="0.3" Y="0.5"/>
          <RelLineTo X="1" Y="0.75"/>
          <RelLineTo X="0" Y="1"/>
          <RelLineTo X="0" Y="0"/>
        </Geometry>
      </Shape>
      <Shape box="0.9 0 0.6 0.8" FlipX="1">
        <Shapes>
          <Shape box="0 0 0.6 0.8" FillForegnd="#ffe699">
            <Geometry>
              <RelMoveTo X="0" Y="0"/>
              <RelLineTo X="0.3" Y="0"/>
              <RelLineTo X="0.3" Y="0.5"/>
              <RelLineTo X="1" Y="0.75"/>
              <RelLineTo X="0" Y="1"/>
              <RelLineTo X="0" Y="0"/>
            </Geometry>
          </Shape>
        </Shapes>
      </Shape>
    </Shapes>
  </Shape>
</visio>
