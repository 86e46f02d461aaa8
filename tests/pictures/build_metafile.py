"""Makes an EMF or a WMF from a listing: an element for each record, an attribute for each field.

A picture is 200 by 120 units. A record's layout is its fields in order, as `name:format` with the formats of Python's
`struct`, where `*` takes as many values as are given. A field that is left out is zero, except `count`, which is the
number of `points`. `#rrggbb` is a colour.
"""

import struct

from tests.pictures.sample import sample_file

WIDTH, HEIGHT = 200, 120

# [MS-EMF] 2.3
EMF_RECORDS = {
    "SetWindowExtEx": (9, "size:2i"),
    "SetWindowOrgEx": (10, "origin:2i"),
    "SetViewportExtEx": (11, "size:2i"),
    "SetMapMode": (17, "mode:I"),
    "SetBkMode": (18, "mode:I"),
    "SetPolyFillMode": (19, "mode:I"),
    "SetTextAlign": (22, "mode:I"),
    "SetTextColor": (24, "color:I"),
    "SetBkColor": (25, "color:I"),
    "MoveToEx": (27, "point:2i"),
    "IntersectClipRect": (30, "box:4i"),
    "SaveDC": (33, ""),
    "RestoreDC": (34, "level:i"),
    "SetWorldTransform": (35, "matrix:6f"),
    "SelectObject": (37, "object:I"),
    "CreatePen": (38, "object:I style:I width:i unused:i color:I"),
    "CreateBrushIndirect": (39, "object:I style:I color:I hatch:I"),
    "Ellipse": (42, "box:4i"),
    "Rectangle": (43, "box:4i"),
    "RoundRect": (44, "box:4i corner:2i"),
    "Arc": (45, "box:4i start:2i end:2i"),
    "Chord": (46, "box:4i start:2i end:2i"),
    "Pie": (47, "box:4i start:2i end:2i"),
    "LineTo": (54, "point:2i"),
    "BeginPath": (59, ""),
    "EndPath": (60, ""),
    "CloseFigure": (61, ""),
    "StrokeAndFillPath": (63, "bounds:4i"),
    "SelectClipPath": (67, "mode:I"),
    "ExtCreateFontIndirectW": (82, "object:I height:i width:i escapement:i orientation:i weight:i italic:B flags:7B"),
    "PolyBezier16": (85, "bounds:4i count:I points:*h"),
    "Polygon16": (86, "bounds:4i count:I points:*h"),
    "Polyline16": (87, "bounds:4i count:I points:*h"),
    "PolyBezierTo16": (88, "bounds:4i count:I points:*h"),
    "ExtCreatePen": (95, "object:I bitmap:4I style:I width:I brush:I color:I hatch:I dashes:I"),
}
EMR_HEADER, EMR_EOF, EMR_COMMENT, EMR_STRETCHDIBITS, EMR_EXTTEXTOUTW = 1, 14, 70, 81, 84
SRCCOPY = 0x00CC0020

# [MS-EMFPLUS] 2.3. Each also takes `flags`. The three objects are kinds of EmfPlusObject.
PLUS_RECORDS = {
    "PlusHeader": (0x4001, "version:I dual:I dpi:2I"),
    "PlusPen": (0x4008, "version:I type:I options:I unit:I width:f brushVersion:I brushType:I color:I"),
    "PlusLinearBrush": (0x4008, "version:I type:I options:I wrap:I box:4f start:I end:I reserved:2I"),
    "PlusPath": (0x4008, "version:I count:I options:I points:*f types:*B"),
    "PlusFillRects": (0x400A, "brush:I rectangles:I boxes:*f"),
    "PlusFillPolygon": (0x400C, "brush:I count:I points:*f"),
    "PlusFillEllipse": (0x400E, "brush:I box:4f"),
    "PlusDrawEllipse": (0x400F, "box:4f"),
    "PlusFillPath": (0x4014, "brush:I"),
    "PlusDrawPath": (0x4015, "pen:I"),
    "PlusRotateWorldTransform": (0x402F, "angle:f"),
}

# [MS-WMF] 2.3
WMF_RECORDS = {
    "SetBkMode": (0x0102, "mode:H"),
    "SelectObject": (0x012D, "object:H"),
    "SetTextColor": (0x0209, "color:I"),
    "SetWindowExt": (0x020C, "height:h width:h"),
    "CreatePenIndirect": (0x02FA, "style:H width:h unused:h color:I"),
    "CreateFontIndirect": (0x02FB, "height:h width:h escapement:h orientation:h weight:h flags:8B face:32s"),
    "CreateBrushIndirect": (0x02FC, "style:H color:I hatch:H"),
    "Polygon": (0x0324, "count:H points:*h"),
    "Ellipse": (0x0418, "bottom:h right:h top:h left:h"),
    "Rectangle": (0x041B, "bottom:h right:h top:h left:h"),
    "TextOut": (0x0521, "length:H text:*s y:h x:h"),
}
PLACEABLE_KEY = 0x9AC6CDD7


def value(word, code):
    if word.startswith("#"):
        return int.from_bytes(bytes.fromhex(word[1:]), "little")
    return float(word) if code == "f" else int(word, 0)


def padded(data, multiple):
    return data + bytes(-len(data) % multiple)


def pack_field(text, form):
    code = form[-1]
    if code == "s":
        return padded(text.encode(), 2) if form == "*s" else struct.pack(form, text.encode())
    values = [value(word, code) for word in text.replace(",", " ").split()]
    return struct.pack("<" + form.replace("*", str(len(values))), *values)


def pack_fields(attributes, layout):
    given = dict(attributes)
    if "points" in given:
        given["count"] = str(len(given["points"].split()))

    data = b""
    for field in layout.split():
        name, form = field.split(":")
        data += pack_field(given.pop(name), form) if name in given else bytes(struct.calcsize("<" + form))
    if given:
        raise ValueError(f"the record has no field {', '.join(given)}: its layout is {layout}")
    return data


def emf_record(kind, data):
    data = padded(data, 4)
    return struct.pack("<2I", kind, 8 + len(data)) + data


def plus_record(node):
    kind, layout = PLUS_RECORDS[node.tag]
    flags = int(node.attrib.pop("flags", "0"), 0)
    data = padded(pack_fields(node.attrib, layout), 4)
    comment = b"EMF+" + struct.pack("<2H2I", kind, flags, 12 + len(data), len(data)) + data
    return emf_record(EMR_COMMENT, struct.pack("<I", len(comment)) + comment)


def text_record(node):
    """[MS-EMF] 2.3.5.8, with one `advance` for all letters."""
    text = node.get("text")
    letters = padded(text.encode("utf-16-le"), 4)
    text_offset = 76
    head = struct.pack("<16xI2f", 1, 1, 1) + pack_field(node.get("point"), "2i")
    head += struct.pack("<3I16xI", len(text), text_offset, 0, text_offset + len(letters))
    return emf_record(EMR_EXTTEXTOUTW, head + letters + pack_field(node.get("advance"), "I") * len(text))


def bitmap_record(node):
    """[MS-EMF] 2.3.1.7, with the sample as its bitmap."""
    file_header_size, info_size, info_offset = 14, 40, 80
    bitmap = sample_file("sample.bmp")[file_header_size:]
    head = bytes(16) + pack_field(node.get("point"), "2i") + pack_field(node.get("source"), "4i")
    head += struct.pack("<6I", info_offset, info_size, info_offset + info_size, len(bitmap) - info_size, 0, SRCCOPY)
    return emf_record(EMR_STRETCHDIBITS, head + pack_field(node.get("size"), "2i") + bitmap)


def any_emf_record(node):
    if node.tag in PLUS_RECORDS:
        return plus_record(node)
    if node.tag == "ExtTextOutW":
        return text_record(node)
    if node.tag == "StretchDIBits":
        return bitmap_record(node)

    kind, layout = EMF_RECORDS[node.tag]
    face = node.attrib.pop("face", None)
    data = pack_fields(node.attrib, layout)
    if face:
        data += face.encode("utf-16-le").ljust(64, b"\0")
    return emf_record(kind, data)


def emf(root):
    """The device has a pixel to the millimetre."""
    body = b"".join(any_emf_record(node) for node in root) + emf_record(EMR_EOF, struct.pack("<3I", 0, 16, 20))
    header_size, handles = 88, 16
    header = struct.pack("<8i", 0, 0, WIDTH - 1, HEIGHT - 1, 0, 0, WIDTH * 100, HEIGHT * 100)
    header += struct.pack("<4s4I12x", b" EMF", 0x10000, header_size + len(body), len(root) + 2, handles)
    header += struct.pack("<4i", WIDTH, HEIGHT, WIDTH, HEIGHT)
    return emf_record(EMR_HEADER, header) + body


def wmf(root):
    records = []
    for node in root:
        kind, layout = WMF_RECORDS[node.tag]
        data = pack_fields(node.attrib, layout)
        records.append(struct.pack("<IH", 3 + len(data) // 2, kind) + data)
    body = b"".join(records) + struct.pack("<IH", 3, 0)

    placeable = struct.pack("<IH4hHI", PLACEABLE_KEY, 0, 0, 0, WIDTH, HEIGHT, 96, 0)
    checksum = 0
    for word in struct.unpack("<10H", placeable):
        checksum ^= word
    header = struct.pack("<3HIHIH", 1, 9, 0x300, 9 + len(body) // 2, 16, max(map(len, records)) // 2, 0)
    return placeable + struct.pack("<H", checksum) + header + body


def metafile(root):
    return emf(root) if root.tag == "emf" else wmf(root)
