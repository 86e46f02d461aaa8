"""Makes a .vsdx from a case. README.md describes the short forms that are spelt out here."""

import math
from xml.etree.ElementTree import Element, fromstring, tostring

from tests.pictures.build_metafile import metafile
from tests.pictures.sample import sample_file
from tools.visio import RECTANGLE, Drawing, Page, cells, place, polygon, relationships

OFFICE_RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PAGE_SIZE = "2.5 1.5"

# Any other attribute of a sheet, a section or a row stands for a cell.
REAL_ATTRIBUTES = {"ID", "Type", "Master", "MasterShape", "LineStyle", "FillStyle", "TextStyle", "N", "IX", "T", "Del"}


def numbers(text):
    return [float(word) for word in text.split()]


def elements(xml):
    return list(fromstring(f"<list>{xml}</list>"))


def to_text(nodes):
    return "".join(tostring(node, encoding="unicode") for node in nodes)


def attributes_to_cells(node):
    is_data_row = node.tag == "Row"
    for name in list(node.attrib):
        if name not in REAL_ATTRIBUTES or (is_data_row and name == "Type"):
            node.insert(0, Element("Cell", N=name, V=node.attrib.pop(name)))


def expand_section(section):
    """Numbers the rows. In a Geometry section, a row's tag is its type."""
    is_geometry = section.get("N") == "Geometry"
    rows = [row for row in section if row.tag != "Cell"]
    for index, row in enumerate(rows, 1 if is_geometry else 0):
        if row.tag != "Row":
            row.set("T", row.tag)
            row.tag = "Row"
        if "N" not in row.attrib:
            row.attrib.setdefault("IX", str(index))
        attributes_to_cells(row)
    attributes_to_cells(section)


def placement(shape):
    """The cells for `box`, or the cells and the geometry for `line`."""
    if "box" in shape.attrib:
        left, bottom, width, height = numbers(shape.attrib.pop("box"))
        return place(left + width / 2, bottom + height / 2, width, height)
    if "line" in shape.attrib:
        x, y, end_x, end_y = numbers(shape.attrib.pop("line"))
        length = math.hypot(end_x - x, end_y - y)
        ends = cells(BeginX=x, BeginY=y, EndX=end_x, EndY=end_y, Angle=math.atan2(end_y - y, end_x - x))
        path = polygon([(0, 0), (length, 0)], relative=False, flags=cells(NoFill=1))
        return place((x + end_x) / 2, (y + end_y) / 2, length, 0) + ends + path
    return ""


def expand_sheet(sheet):
    placed = elements(placement(sheet))
    attributes_to_cells(sheet)

    geometry_count = 0
    for at, child in enumerate(list(sheet)):
        if child.tag == "Rectangle":
            child = elements(RECTANGLE)[0]
            sheet[at] = child
        elif child.tag == "Geometry":
            child.tag = "Section"
            child.set("N", "Geometry")
        if child.get("N") == "Geometry":
            child.set("IX", str(geometry_count))
            geometry_count += 1
        if child.tag == "Section":
            expand_section(child)
    sheet[:0] = placed


def attach_picture(data, media):
    """Moves the picture of a ForeignData element into `media`, and leaves a reference to it."""
    if len(data):
        name = f"picture{len(media)}.{data[0].tag}"
        media[name] = metafile(data[0])
    else:
        name = data.attrib.pop("file")
        media[name] = sample_file(name)
    number = list(media).index(name) + 1
    data[:] = [Element("Rel", {f"{{{OFFICE_RELATIONSHIP}}}id": f"rId{number}"})]


def read_page(node, name, media):
    shapes = node.findall("Shape")
    every_shape = [inner for shape in shapes for inner in shape.iter("Shape")]
    for number, shape in enumerate(every_shape, 1):
        shape.attrib.setdefault("ID", str(number))
        if "Master" not in shape.attrib and "MasterShape" not in shape.attrib:
            for style in ("LineStyle", "FillStyle", "TextStyle"):
                shape.attrib.setdefault(style, "0")
        if shape.find("Shapes") is not None:
            shape.set("Type", "Group")
        for data in shape.findall("ForeignData"):
            shape.set("Type", "Foreign")
            attach_picture(data, media)
        expand_sheet(shape)

    sheet = ""
    for page_sheet in node.findall("PageSheet"):
        expand_sheet(page_sheet)
        sheet = to_text(page_sheet)
    width, height = numbers(node.attrib.pop("size", PAGE_SIZE))
    name = node.attrib.pop("NameU", name)
    attributes = " ".join(f'{key}="{value}"' for key, value in node.attrib.items())
    return Page(name, to_text(shapes), width, height, sheet, attributes)


def add_theme(parts, theme):
    theme.set("xmlns", "http://schemas.openxmlformats.org/drawingml/2006/main")
    parts["visio/theme/theme1.xml"] = to_text([theme])
    link = f'<Relationship Id="theme" Type="{OFFICE_RELATIONSHIP}/theme" Target="theme/theme1.xml"/>'
    insert_before(parts, "visio/_rels/document.xml.rels", "</Relationships>", link)


def insert_before(parts, name, end_tag, xml):
    parts[name] = parts[name].replace(end_tag, xml + end_tag)


def visio_parts(root):
    media = {}
    masters = [read_page(node, f"Master-{at}", media) for at, node in enumerate(root.findall("Master"))]
    pages = [read_page(node, f"Page-{at}", media) for at, node in enumerate(root.findall("Page") or [root])]
    parts = Drawing(pages, masters).parts()

    for style in root.findall("StyleSheet"):
        expand_sheet(style)
        insert_before(parts, "visio/document.xml", "</StyleSheets>", to_text([style]))
    for theme in root.findall("theme"):
        add_theme(parts, theme)

    links = relationships(("image", f"../media/{name}") for name in media)
    for kind, count in (("page", len(pages)), ("master", len(masters))):
        parts |= {f"visio/{kind}s/_rels/{kind}{at + 1}.xml.rels": links for at in range(count)}
    return parts | {f"visio/media/{name}": content for name, content in media.items()}
