<!-- VML in a document: a group of a rounded box and a path. -->
<document>
  <body>
    <p>
      <r>
        <pict>
          <group style="width:160pt;height:80pt" coordsize="160,80">
            <roundrect style="left:5;top:5;width:70;height:70" arcsize="0.2" fillcolor="#9dc3e6"
                       strokeweight="2pt"/>
            <shape style="left:85;top:5;width:70;height:70" coordsize="10,10" path="m0,10l5,0,10,10xe"
                   fillcolor="#ffe699" strokecolor="#c00000"/>
          </group>
        </pict>
      </r>
    </p>
  </body>
</document>
