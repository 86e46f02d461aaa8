<!-- A curved path is filled with a gradient and stroked. An object's flags are its kind and its number. -->
<emf>
  <PlusHeader version="0xdbc01002" dpi="96 96"/>
  <PlusLinearBrush flags="0x0100" version="0xdbc01002" type="4" box="20 0 160 120" start="0xffffe699"
                   end="0xff1f3864"/>
  <PlusPen flags="0x0201" version="0xdbc01002" width="3" color="0xffc00000"/>
  <PlusPath flags="0x0302" version="0xdbc01002" points="20,100 40,-20 160,20 180,100" types="0 3 3 0x83"/>
  <PlusFillPath flags="2" brush="0"/>
  <PlusDrawPath flags="2" pen="1"/>
</emf>
