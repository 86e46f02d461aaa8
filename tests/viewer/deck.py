"""Saves a deck for the viewer's tests. Its slides are 960 by 540 points."""

import sys
import zipfile
from pathlib import Path

from bench.office import CHART, relationships, save_deck

PLACE = '<p:xfrm><a:off x="0" y="0"/><a:ext cx="12192000" cy="6858000"/></p:xfrm>'
NAME = '<p:nvPr><p:cNvPr id="2" name="Sales"/></p:nvPr>'
FRAME = f"""<p:graphicFrame>
  {NAME}{PLACE}
  <a:graphic><a:graphicData><chart r:id="r0"/></a:graphicData></a:graphic>
</p:graphicFrame>"""
INK = f'<p:contentPart r:id="r0">{NAME}{PLACE}</p:contentPart>'

# The first stroke is written from 1 to 2 s and erased at 4 s. The second comes at 3 s, and moves down at 5 s.
ACTIONS = """<actions timeUnit="ms"><definitions>
<context><traceFormat><channel name="X"/><channel name="Y"/><channel name="T"/></traceFormat></context>
<brush xml:id="b"><brushProperty name="width" value="1" units="cm"/></brush></definitions>
<action type="add" startTime="1000"><actionData xml:id="first">
  <trace brushRef="#b">0 0 0,250 250 250,500 500 500,750 750 750,1000 1000 1000</trace></actionData></action>
<action type="add" startTime="3000"><actionData xml:id="second">
  <trace brushRef="#b">700 200 0,900 200 0</trace></actionData></action>
<action type="remove" startTime="4000"><actionData ref="#first"/></action>
<action type="transform" startTime="5000"><actionData name="target" ref="#second"/>
  <actionData name="path"><transform>1 0 0,0 1 300</transform></actionData></action></actions>"""


def literal(kind, values):
    points = "".join(f'<pt idx="{at}"><v>{value}</v></pt>' for at, value in enumerate(values))
    return f"<{kind}Lit>{points}</{kind}Lit>"


def chart(kind, categories=None, values=(4, 8)):
    """The plot fills the slide, and reaches from 0 to 10."""
    months = categories or literal("str", ["May", "&lt;i>June"])
    return f"""<chartSpace xmlns="{CHART}"><chart><plotArea><layout><manualLayout><layoutTarget val="inner"/>
    <xMode val="edge"/><yMode val="edge"/><x val="0"/><y val="0"/><w val="1"/><h val="1"/></manualLayout></layout>
    <{kind}Chart><ser><tx><v>Sales</v></tx><dLbls><dLblPos val="ctr"/><showVal/></dLbls><cat>{months}</cat>
    <val>{literal("num", values)}</val></ser><axId val="2"/></{kind}Chart>
    <valAx><axId val="2"/><scaling><max val="10"/></scaling><crossBetween val="between"/></valAx>
    </plotArea></chart></chartSpace>"""


def main(folder):
    for kind in ("bar", "line", "area"):
        save_deck(folder / f"{kind}.pptx", FRAME, chart=chart(kind))
    dates = literal("num", [37377, 37378]).replace("<numLit>", "<numLit><formatCode>yyyy-mm-dd</formatCode>")
    save_deck(folder / "dated.pptx", FRAME, chart=chart("bar", dates, [4, 8.200000000000001]))
    with zipfile.ZipFile(save_deck(folder / "ink.pptx", INK, slides=2), "a") as deck:
        deck.writestr("ppt/actions.xml", ACTIONS)
        for slide in (0, 1):
            deck.writestr(f"ppt/_rels/slide{slide}.xml.rels", relationships("customXml", ["actions.xml"]))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
