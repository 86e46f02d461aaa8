"""Makes the drawing that a case describes. The case's root element says what kind it is."""

from xml.etree.ElementTree import fromstring, parse

from tests.pictures.build_office import chart_parts, document_parts, slide_parts, workbook_parts
from tests.pictures.build_visio import to_text, visio_parts
from tests.pictures.sample import sample_file
from tests.support.web_drawing import web_drawing
from tools.visio import write_package

XAML_SIZE = (240, 144)


def metafile_parts(root):
    drawing = fromstring("""
        <visio>
          <Shape box="0 0 2.5 1.5" LinePattern="0" FillPattern="0"
                 ImgOffsetX="0" ImgOffsetY="0" ImgWidth="2.5" ImgHeight="1.5">
            <ForeignData ForeignType="EnhMetaFile"/>
          </Shape>
        </visio>""")
    drawing.find("Shape/ForeignData").append(root)
    return visio_parts(drawing)


PACKAGES = {
    "visio": (".vsdx", visio_parts),
    "emf": (".vsdx", metafile_parts),
    "wmf": (".vsdx", metafile_parts),
    "slide": (".pptx", slide_parts),
    "chartSpace": (".pptx", chart_parts),
    "document": (".docx", document_parts),
    "wsDr": (".xlsx", workbook_parts),
}


def build(case, stem):
    """Writes the drawing at `stem` with its kind's extension, and returns its path."""
    root = parse(case).getroot()
    stem.parent.mkdir(parents=True, exist_ok=True)
    if root.tag == "xaml":
        path = stem.with_suffix(".vdw")
        path.write_bytes(web_drawing(to_text(root), XAML_SIZE, **{"sample.png": sample_file("sample.png")}))
        return path

    extension, make_parts = PACKAGES[root.tag]
    path = stem.with_suffix(extension)
    write_package(path, make_parts(root))
    return path
