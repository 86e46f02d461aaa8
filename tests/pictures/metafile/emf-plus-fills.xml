<!-- A box, and a half transparent ellipse over it. With the flag 0x8000 a brush is a colour. -->
<emf>
  <PlusHeader version="0xdbc01002" dpi="96 96"/>
  <PlusFillRects flags="0x8000" brush="0xff2e6fba" rectangles="1" boxes="20 15 100 65"/>
  <PlusFillEllipse flags="0x8000" brush="0x80ff0000" box="75 40 105 65"/>
</emf>
