"""Small .vdx files, as Visio 2003 to 2010 spell them."""

NAMESPACES = (
    "xmlns='http://schemas.microsoft.com/visio/2003/core' "
    "xmlns:vx='http://schemas.microsoft.com/visio/2006/extension' "
    "xmlns:v14='http://schemas.microsoft.com/office/visio/2010/extension'"
)
RECTANGLE = """<Geom IX='0'><NoFill>0</NoFill>
  <MoveTo IX='1'><X>0</X><Y>0</Y></MoveTo>
  <LineTo IX='2'><X F='Width'>1</X><Y>0</Y></LineTo>
  <LineTo IX='3'><X F='Width'>1</X><Y F='Height'>1</Y></LineTo>
  <LineTo IX='4'><X>0</X><Y F='Height'>1</Y></LineTo>
  <LineTo IX='5'><X>0</X><Y>0</Y></LineTo>
</Geom>"""


def place(x, y):
    """Of a shape that is an inch square."""
    return f"""<XForm><PinX>{x}</PinX><PinY>{y}</PinY><Width>1</Width><Height>1</Height>
      <LocPinX F='Width*0.5'>0.5</LocPinX><LocPinY F='Height*0.5'>0.5</LocPinY></XForm>"""


def shape(number, *content, attributes=""):
    return f"<Shape ID='{number}' {attributes}>{''.join(content)}</Shape>"


def page(*shapes, name="Plan", sheet="", connects=""):
    return f"""<Page ID='0' NameU='{name}'>
      <PageSheet><PageProps><PageWidth>6</PageWidth><PageHeight>3</PageHeight></PageProps>{sheet}</PageSheet>
      <Shapes>{"".join(shapes)}</Shapes><Connects>{connects}</Connects>
    </Page>"""


def document(pages="", masters="", head="", tail="", namespaces=NAMESPACES):
    return f"""<VisioDocument xml:space='preserve' {namespaces}>{head}
      <Masters>{masters}</Masters><Pages>{pages}</Pages>{tail}
    </VisioDocument>"""


PUMP = f"""<Master ID='2' NameU='Pump' Prompt='Drag it.' MatchByName='1'><Shapes>
  <Shape ID='5' Type='Shape'>{place(1, 1)}<Fill><FillForegnd>#102030</FillForegnd></Fill>
    <Prop NameU='Flow' ID='1'><Value>0</Value><Label>Flow rate</Label><Type>2</Type></Prop>
    <Connection IX='0'><X F='Width'>1</X><Y F='Height*0.5'>0.5</Y></Connection>{RECTANGLE}
  </Shape></Shapes><Icon>AAABAA==</Icon></Master>"""

PIPE = shape(
    3,
    """<XForm><PinX F='(BeginX+EndX)/2'>2.75</PinX><PinY>1</PinY><Width F='EndX-BeginX'>2.5</Width><Height>0</Height>
      <LocPinX F='Width*0.5'>1.25</LocPinX><LocPinY>0</LocPinY></XForm>
    <XForm1D><BeginX F='PAR(PNT(Sheet.1!Connections.X1,Sheet.1!Connections.Y1))'>1.5</BeginX><BeginY>1</BeginY>
      <EndX>4</EndX><EndY>1</EndY></XForm1D>
    <Line><EndArrow>4</EndArrow></Line>
    <Geom IX='0'><MoveTo IX='1'><X>0</X><Y>0</Y></MoveTo><LineTo IX='2'><X F='Width'>2.5</X><Y>0</Y></LineTo></Geom>""",
)

PLANT = document(
    page(
        shape(
            1,
            place(1, 1),
            "<Prop NameU='Flow' ID='1'><Value>12</Value></Prop><Text>In &amp; out</Text>",
            attributes="Master='2'",
        ),
        shape(2, place(4, 1), "<Text>Tank</Text>", attributes="Master='2'"),
        PIPE,
        connects="<Connect FromSheet='3' FromCell='BeginX' ToSheet='1' ToCell='Connections.X1'/>"
        "<Connect FromSheet='3' FromCell='EndX' ToSheet='2' ToCell='PinX'/>",
    ),
    masters=PUMP,
    head="<DocumentProperties><Title>Water &lt;works&gt;</Title><TimeSaved>2009-03-04T05:06:07</TimeSaved>"
    "</DocumentProperties>",
)
