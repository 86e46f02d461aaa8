"""Makes a deck, a document or a workbook from a case. README.md describes the short forms."""

from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

from tests.pictures.build_visio import OFFICE_RELATIONSHIP, numbers, to_text
from tests.pictures.sample import sample_file

R_NAMESPACE = f'xmlns:r="{OFFICE_RELATIONSHIP}"'
EMU_PER_POINT = 12700
SLIDE_SIZE = "180 108"
CHART_SIZE = "270 180"
BLANK = "_"


def emu(points):
    return str(round(points * EMU_PER_POINT))


def links(*targets):
    """Each target is an id, a kind and a part's name."""
    body = "".join(
        f'<Relationship Id="{key}" Type="{OFFICE_RELATIONSHIP}/{kind}" Target="/{name}"/>'
        for key, kind, name in targets
    )
    return f"<Relationships>{body}</Relationships>"


def package(main, parts):
    root_links = links(("main", "officeDocument", "main.xml"))
    return {"[Content_Types].xml": "<Types/>", "_rels/.rels": root_links, "main.xml": main} | parts


def expand_box(node):
    left, top, width, height = numbers(node.attrib.pop("box"))
    node[:0] = [Element("off", x=emu(left), y=emu(top)), Element("ext", cx=emu(width), cy=emu(height))]


def expand_list(node):
    """Turns `numbers="1 2"` or `strings="a b"` into a chart's points."""
    is_numbers = "numbers" in node.attrib
    values = node.attrib.pop("numbers" if is_numbers else "strings").split()
    if node.tag == "lvl":
        points = node
        points.set("ptCount", str(len(values)))
    else:
        points = SubElement(node, "numLit" if is_numbers else "strLit")
        SubElement(points, "ptCount", val=str(len(values)))

    for index, value in enumerate(values):
        if value != BLANK:
            point = SubElement(points, "pt", idx=str(index))
            holder = point if node.tag == "lvl" else SubElement(point, "v")
            holder.text = value


def expand(root):
    for node in list(root.iter()):
        if "box" in node.attrib:
            expand_box(node)
        if "numbers" in node.attrib or "strings" in node.attrib:
            expand_list(node)
        if "rgb" in node.attrib:
            node.insert(0, Element("srgbClr", val=node.attrib.pop("rgb")))


def slide_parts(root):
    expand(root)
    width, height = numbers(root.get("size", SLIDE_SIZE))
    parts = {"sample.png": sample_file("sample.png")}
    targets = [("layout", "slideLayout", "layout.xml"), ("sample", "image", "sample.png")]
    for part in root.findall("part"):
        name = part.get("id")
        parts[name] = tostring(part[0], encoding="unicode")
        targets.append((name, part.get("kind"), name))

    shapes = to_text(node for node in root if node.tag not in ("part", "bg", "sldMaster", "theme"))
    background = to_text(root.findall("bg"))
    parts |= {
        "_rels/main.xml.rels": links(("slide", "slide", "slide.xml")),
        "slide.xml": f"<sld><cSld>{background}<spTree>{shapes}</spTree></cSld></sld>",
        "_rels/slide.xml.rels": links(*targets),
        "layout.xml": "<sldLayout/>",
        "_rels/layout.xml.rels": links(("master", "slideMaster", "master.xml")),
        "master.xml": to_text(root.findall("sldMaster")) or "<sldMaster/>",
    }
    for theme in root.findall("theme"):
        parts |= {"theme.xml": to_text([theme]), "_rels/master.xml.rels": links(("theme", "theme", "theme.xml"))}

    size = f'<sldSz cx="{emu(width)}" cy="{emu(height)}"/>'
    main = f'<presentation {R_NAMESPACE}><sldIdLst><sldId r:id="slide"/></sldIdLst>{size}</presentation>'
    return package(main, parts)


def chart_parts(root):
    slide = fromstring(f"""
        <slide size="{CHART_SIZE}" {R_NAMESPACE}>
          <graphicFrame>
            <xfrm box="0 0 {CHART_SIZE}"/>
            <graphic><graphicData><chart r:id="chart.xml"/></graphicData></graphic>
          </graphicFrame>
          <part id="chart.xml" kind="chart"/>
        </slide>""")
    slide.find("part").append(root)
    return slide_parts(slide)


def document_parts(root):
    expand(root)
    return package(to_text([root]), {})


def workbook_parts(root):
    expand(root)
    parts = {
        "_rels/main.xml.rels": links(("sheet", "worksheet", "sheet.xml")),
        "sheet.xml": "<worksheet/>",
        "_rels/sheet.xml.rels": links(("drawing", "drawing", "drawing.xml")),
        "drawing.xml": to_text([root]),
    }
    return package(f'<workbook {R_NAMESPACE}><sheets><sheet name="Sheet1" r:id="sheet"/></sheets></workbook>', parts)
