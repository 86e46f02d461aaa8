"""Web drawings that the tests build. Lengths in XAML are pixels, and so are those of the PNGs."""

import io
import json
import random
import struct
import subprocess
import uuid
from pathlib import Path

from PIL import Image

from tests.support.command import LIMN, CommandTest
from tests.support.web_drawing import CALIBRI, compound_file, element, package, solid, web_drawing

RED, GREEN, BLUE, YELLOW = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)
WHITE, BLACK = (255, 255, 255), (0, 0, 0)
SQUARE = "M0 0 L96 0 L96 96 L0 96 Z"
VALUE = '_1,"Value",32,1:1 '


def png(*colors):
    picture, out = Image.new("RGB", (16 * len(colors), 16)), io.BytesIO()
    for at, color in enumerate(colors):
        picture.paste(color, (16 * at, 0, 16 * at + 16, 16))
    picture.save(out, "png")
    return out.getvalue()


def glyphs(text, x, y, size, font=CALIBRI, **more):
    place = {"OriginX": x, "OriginY": y, "FontRenderingEmSize": size, "FontUri": font, "UnicodeString": text}
    return element("Glyphs", solid("Glyphs.Fill", "#FF000000"), **place, **more)


def shape_info(*content, bounds=(0, 0, 96, 96)):
    layout = json.dumps({"type": "2D", "bounds": dict(zip(("x", "y", "width", "height"), bounds, strict=True))})
    return element("Page", element("ShapeInfo", *content, Name="_1", DisplayName="Sheet.1", Layout=layout))


def linked(columns, key=None, **item):
    """The parts that bind shape _1 to one row: by its key, or else the second. A column is (name, ADO type, value)."""
    keys = element("PrimaryKeys", element("PrimaryKey", Key=key)) if key else ""
    fields = element("DataColumns", *(element("DataColumn", Name=name, Type=kind) for name, kind, _ in columns))
    recordset = element("DataRecordset", keys, fields, ID=2, ConnectionID=1, RowOrder=int(not key))
    address = element("PrimaryKeys", element("PrimaryKey", Value=columns[0][2]))
    binding = element("Binding", address, BindingID=1) if key else element("Binding", BindingID=1, Row=2)
    items = [
        element("ShapeData", Name=name, Value=value, Type=0 if kind == 202 else 2, BindingID=1, **item)
        for name, kind, value in columns
    ]
    link = element("Hyperlinks", element("Hyperlink", Name="Link", Value="https://example.org/old"))
    return {
        "DataConnection": element("Connections", element("DataRecordsets", recordset)),
        "DataBinding": element("All", element("BindingConnection", element("Bindings", binding), RecordsetID=2)),
        "ShapeInfo1": shape_info(element("ShapeDataItems", *items), link),
    }


def graphics(*content, height=96):
    view = f"96 0 0 -96 0 {height}"
    page = element("Page", element("Shape", *content, ShapeName="_1"), PageName="Page-1", ViewTransform=view)
    return element("DataGraphics", page, ColorTable="0,0,0 255,255,255 255,0,0 0,255,0")


def text_model(text, align="Left", **block):
    run = element("Run", text, Name="run", FontFamily="Calibri", FontSize=0.19444, Foreground="#FF000000")
    return element(
        "TextBlock", run, Tag=f"{align};Center;;1.2;0.0139;0.0139;0.0139;0.0139", Visibility="Collapsed", **block
    )


class WebTest(CommandTest):
    def put(self, *arguments, **options):
        (self.folder / "in.vdw").write_bytes(web_drawing(*arguments, **options))

    def data(self, rows):
        (self.folder / "rows.csv").write_text(rows or "")
        return ("--data", "rows.csv") if rows else ()

    def picture(self, rows=None):
        warnings = self.limn("render", "in.vdw", *self.data(rows), "-o", "out.png").stderr
        self.assertRegex(warnings, r"\A(.* is blank\n)?\Z")
        with Image.open(self.folder / "out.png") as picture:
            return picture.convert("RGB")

    def shapes(self, rows=None):
        text = self.limn("extract", "in.vdw", "--format", "json", *self.data(rows)).stdout
        return json.loads(text)["pages"][0]["shapes"]

    def shows(self, expected, rows=None):
        picture = self.picture(rows)
        for point, color in expected.items():
            actual = picture.getpixel(point)
            self.assertLess(max(abs(a - b) for a, b in zip(actual, color, strict=True)), 12, (point, actual))

    def ink(self, rows=None):
        return self.picture(rows).convert("L").point(lambda level: 255 * (level < 128)).getbbox()


class WorkedExamples(WebTest):
    """[MS-VGSFF] section 3."""

    def rectangle(self, color):
        brushes = solid("Rectangle.Stroke", "#FF000000") + solid("Rectangle.Fill", color)
        return element("Rectangle", brushes, Canvas_Left=-0.5, Canvas_Top=911.5, Width=361, Height=145, Name="_1_G0_P0")

    def test_a_shape_on_a_page(self):
        content = self.rectangle("#FF0070C0") + element("Canvas", glyphs("Sample Text", 100.5, 993.6, 32))
        shape = element("Canvas", content, Name="_1", Tag="Shape", RenderTransform="1, 0, 0, 1, 216, -672")
        for sector_size in (512, 4096):
            self.put(shape, (816, 1056), sector_size=sector_size, ShapeInfo1=shape_info(bounds=(215, 239, 362, 146)))
            for actual, expected in zip(self.ink(), (216, 240, 576, 384), strict=True):
                self.assertAlmostEqual(actual, expected, delta=1)
            self.shows({(220, 250): (0, 0x70, 0xC0), (210, 250): WHITE})
            [found] = self.shapes()
            self.assertEqual((found["id"], found["name"], found["text"]), ("1", "Sheet.1", "Sample Text"))
            self.assertEqual(found["bounds"], [161.25, 179.25, 271.5, 109.5])

    def test_recalculated_properties_and_their_formula(self):
        def choice(word, color, at):
            test = f'"{word}":96 _1,"ProductName",96,1:1 TRUE:97 3;STRSAME():129'
            return f"{test} {at}:160 {color} RGB():128 9:163 {at}:164 :147 "

        rule = choice("Chai", "255:98 0:98 0:98", 1) + choice("Coffee", "255:98 255:98 0:98", 2) + "1.5:32 9:164"
        fill = "rule:2 1.5:32 <>:14 1:160 rule:2 2:163 1:164 :147 FALSE:97 CELLISTHEMED():128 3:160 1:98 2:163 "
        fill += "3:164 :147 0:98 112:98 192:98 RGB():128 2:164 THEMEGUARD():128"
        sheet = element("Formulas", element("Sheet", Name="_1", FillForeground=fill, FillBackground=fill))
        formula = '_1,"ProductName",96,1:1 "{0:0.####}@0@0@11@0@1033@0":96 :65 :252 1033:98 0:32 6;FORMATEX():129 '
        model = text_model("Chai", "Right", Width=2.545, Height=0.26116, RenderTransform="96,0,0,96,479.756,971.464")
        label = element("Canvas", model, element("Canvas", glyphs("Chai", 689.76, 989.56, 18.667)), Name="_3")
        self.put(
            element("Canvas", self.rectangle("#FFFF0000"), label, Name="_1", RenderTransform="1,0,0,1,24,-672"),
            (816, 1056),
            DataGraphic=graphics(sheet, element("FormulaReferences", **{"Ref-rule": rule}), height=1056),
            ShapeTextBinding1=element("Page", element("ShapeText", element("TextRun", Formula=formula), Name="_3")),
            **linked([("ProductID", 3, 1), ("ProductName", 202, "Chai")], "ProductID"),
        )
        self.assertEqual(self.picture().tobytes(), self.picture("ProductID,ProductName\n1,Chai\n").tobytes())
        right = self.ink()[2]
        for name, color in (("chai", RED), ("Coffee", YELLOW), ("Cocoa", (0, 112, 192))):
            rows = f"ProductID,ProductName\n2,Chai\n1,{name}\n"
            self.shows({(100, 300): color}, rows)
            self.assertAlmostEqual(self.ink(rows)[2], right, delta=1)
            self.assertEqual(self.shapes(rows)[0]["shapes"][0]["text"], name)


class Xaml(WebTest):
    def test_the_mini_language(self):
        ring = "M8 8 h80 v80 H8 z m20 20 40 0 0 40 -40 0 z"
        for data, expected in {
            ring: {(10, 10): RED, (48, 48): WHITE},
            "F1 " + ring: {(48, 48): RED},
            "M8,48 A40,40 0 0 1 88,48 Z": {(48, 12): RED, (48, 60): WHITE, (12, 12): WHITE},
            "M8,48 A1,1 0 0 0 88,48 Z": {(48, 84): RED, (48, 40): WHITE},
            "M48,8 A40,40 0 1 0 88,48 Z": {(20, 70): RED, (76, 22): WHITE},
            "M0 48 Q24 0 48 48 T96 48 Z": {(24, 30): RED, (72, 66): RED, (72, 30): WHITE},
            "M0 48 C0 0 48 0 48 48 S96 96 96 48 Z": {(24, 20): RED, (72, 76): RED, (24, 76): WHITE},
        }.items():
            self.put(element("Path", Data=data, Fill="Red"))
            self.shows(expected)

    def test_geometry_elements(self):
        arc = element("ArcSegment", Point="48,24", Size="24,24", SweepDirection="Clockwise")
        figure = element("PathFigure", element("PolyLineSegment", Points="0,48 0,24"), arc, StartPoint="48,48")
        group = element(
            "GeometryGroup",
            element("PathGeometry", element("PathGeometry.Figures", figure)),
            element("EllipseGeometry", Center="72,24", RadiusX=20, RadiusY=10),
            element("RectangleGeometry", Rect="0,0,40,40", RadiusX=20, RadiusY=20, Transform="1,0,0,1,50,50"),
        )
        self.put(element("Path", element("Path.Data", group), Fill="#f00"))
        self.shows({(24, 4): RED, (2, 2): WHITE, (88, 24): RED, (72, 8): WHITE, (70, 70): RED, (52, 52): WHITE})

    def test_transforms_clips_and_opacity(self):
        turn = element("TransformGroup", element("ScaleTransform", ScaleX=2), element("RotateTransform", Angle=90))
        bar = element(
            "Rectangle", element("Rectangle.RenderTransform", turn), Width=40, Height=10, Fill="Black", Canvas_Left=30
        )
        self.put(element("Canvas", bar, Clip="M0 8 H96 V96 H0 Z"))
        self.assertEqual(self.ink(), (20, 8, 30, 80))
        self.put(element("Canvas", bar, Opacity=0.5) + element("Path", Data=SQUARE, Fill="Red", Visibility="Collapsed"))
        self.shows({(25, 40): (128, 128, 128), (60, 60): WHITE})

    def test_an_opacity_mask_fades_by_its_alpha(self):
        stops = element("GradientStop", Color="#FF000000") + element("GradientStop", Color="#00000000", Offset=1)
        fade, square = element("LinearGradientBrush", stops, EndPoint="1,0"), element("Path", Data=SQUARE, Fill="Red")
        for masked in (
            element("Path", element("Path.OpacityMask", fade), Data=SQUARE, Fill="Red"),
            element("Canvas", element("Canvas.OpacityMask", fade), square),
        ):
            self.put(masked)
            self.shows({(1, 48): RED, (48, 48): (255, 128, 128), (94, 48): WHITE})
        self.put(square + element("Rectangle", Width=48, Height=96, Fill="Blue", OpacityMask="#80000000"))
        self.shows({(24, 48): (127, 0, 128), (72, 48): RED})

    def test_z_index_comes_before_the_order_in_the_file(self):
        def bar(width, color, **z):
            return element("Rectangle", Width=width, Height=96, Fill=color, **z)

        top, bottom = bar(24, "Red", Canvas_ZIndex=2), bar(96, "Black", Canvas_ZIndex=-1)
        self.put(top + bar(72, "Yellow") + bottom + bar(48, "Blue"))
        self.shows({(12, 48): RED, (36, 48): BLUE, (60, 48): YELLOW, (84, 48): BLACK})

    def test_a_path_is_stretched(self):
        for more, expected in (
            ({"Stretch": "None"}, (10, 10, 30, 20)),
            ({"Stretch": "Fill"}, (0, 0, 60, 80)),
            ({"Stretch": "Fill", "Stroke": "Black", "StrokeThickness": 8}, (0, 0, 60, 80)),
            ({"Stretch": "Uniform"}, (0, 0, 60, 30)),
            ({"Stretch": "UniformToFill"}, (0, 0, 60, 80)),
        ):
            self.put(element("Path", Data="M10 10 h20 v10 h-20 z", Fill="Black", Width=60, Height=80, **more))
            self.assertEqual(self.ink(), expected, more)

    def test_turned_glyphs_get_a_warning(self):
        for more, warns in (({"BidiLevel": 1}, True), ({"IsSideways": "True"}, True), ({"BidiLevel": 2}, False)):
            self.put(glyphs("a", 0, 20, 20) + glyphs("b", 10, 20, 20, **more))
            self.assertEqual("can't draw glyphs" in self.limn("render", "in.vdw", "-o", "-").stderr, warns)

    def test_brushes(self):
        stops = element("GradientStop", Color="#FFFF0000") + element("GradientStop", Color="#FF0000FF", Offset=1)
        for brush, expected in (
            (element("LinearGradientBrush", stops, EndPoint="0,1"), {(90, 0): RED, (0, 95): BLUE}),
            (
                element("LinearGradientBrush", stops, EndPoint="48,0", MappingMode="Absolute", SpreadMethod="Reflect"),
                {(48, 9): BLUE, (95, 9): RED},
            ),
            (element("RadialGradientBrush", stops), {(48, 48): RED, (2, 2): BLUE}),
            (element("ImageBrush", ImageSource="two.png"), {(20, 48): GREEN, (76, 48): BLUE}),
            (element("SolidColorBrush", Color="#80000000", Opacity=0.5), {(9, 9): (191, 191, 191)}),
        ):
            self.put(element("Path", element("Path.Fill", brush), Data=SQUARE), **{"two.png": png(GREEN, BLUE)})
            self.shows(expected)

    def test_strokes_and_images(self):
        line = element("Line", X2=96, Y1=4, Y2=4, Stroke="Black", StrokeThickness=8, StrokeDashArray="2 1")
        self.put(line + element("Image", Source="two.png", Width=96, Height=96), **{"two.png": png(GREEN, BLUE)})
        self.shows({(8, 4): BLACK, (20, 4): WHITE, (28, 4): BLACK, (20, 20): WHITE, (20, 30): GREEN, (76, 66): BLUE})

    def test_letters_are_joined_into_words_and_lines(self):
        letters = (
            glyphs("a", 0, 20, 20) + glyphs("n", 9.6, 20, 20) + glyphs("ox", 24.6, 20, 20) + glyphs("is", 0, 44, 20)
        )
        block = element("TextBlock", element("Run", "set"), element("LineBreak"), element("Run", "here"), Canvas_Top=50)
        self.put(element("Canvas", letters, Name="_1") + element("Canvas", block, Name="_2"))
        self.assertEqual([shape["text"] for shape in self.shapes()], ["an ox\nis", "set\nhere"])
        self.assertIn(">an ox<", self.limn("render", "in.vdw", "-o", "-").stdout)

    def test_hebrew_is_read_from_the_right_in_whichever_order_its_letters_come(self):
        seen = [glyphs(letter, 10 + 11 * at, 20, 20) for at, letter in enumerate("12 םולש") if letter != " "]
        pictures = []
        for letters in (seen, seen[:1:-1] + seen[:2]):
            self.put(element("Canvas", *letters, Name="_1"))
            self.assertEqual(self.shapes()[0]["text"].replace(" ", ""), "שלום12")
            pictures.append(self.picture())
        self.assertEqual(*pictures)
        self.put(glyphs("ל", 10, 20, 20) + glyphs("ו", 20, 20, 20) + glyphs("ו", 25, 20, 20))
        top = self.picture().convert("L").crop((0, 0, 96, self.ink()[1] + 2)).point(lambda level: level < 128)
        self.assertLess(top.getbbox()[2], 20)  # The one tall letter stays on the left.

    def test_an_embedded_font_with_indices(self):
        font = Path(self.tool("fc-match", "-f", "%{file}", "Liberation Mono")).read_bytes()
        guid = uuid.UUID(int=0x0123456789ABCDEF0FEDCBA987654321)
        masked = bytes(a ^ b for a, b in zip(font, guid.bytes[::-1] * 2, strict=False)) + font[32:]
        name, boxes = f"{guid}.odttf", []
        for text, indices in (("HH", ""), ("HH", ",100;,,0,25"), ("", "43;43")):
            self.put(glyphs(text, 0, 60, 40, name, Indices=indices), **{name: masked})
            boxes.append(self.ink())
            self.limn("render", "in.vdw", "--strict", "-o", "out.svg")
            self.limn("render", "in.vdw", "--strict", "-o", "out.pdf")
        left, top, right, bottom = boxes[0]
        self.assertEqual(boxes[1:], [(left, top - 10, right + 16, bottom), boxes[0]])  # A letter is 0.6 em wide.

    def test_what_is_missing_or_unknown_is_named(self):
        self.put(element("Image", Source="gone.png") + element("MediaElement") + glyphs("a", 0, 9, 9, "gone.odttf"))
        warnings = self.limn("render", "in.vdw", "-o", "out.svg").stderr
        for word in ("gone.png", "MediaElement", "gone.odttf"):
            self.assertIn(word, warnings)


class Update(WebTest):
    """Shape _1 has one number, which was 1 when the file was saved."""

    def bind(self, content, *geometry, more="", **formulas):
        sheet = element("Formulas", element("Sheet", *geometry, Name="_1", **formulas))
        self.parts = {"DataGraphic": graphics(more, sheet)} | linked([("Value", 5, 1)], Format="{0:0.0}")
        self.canvas = element("Canvas", content, Name="_1")
        self.put(self.canvas, **self.parts)

    def rows(self, value):
        return f"Value\n7\n{value}\n"

    def square(self, *brushes, **more):
        return element(
            "Path", *(brushes or [solid("Path.Fill", "#FF000000")]), **{"Name": "_1_G0_P0", "Data": SQUARE} | more
        )

    def points(self, *pairs):
        return [element("Geometry", Index=0, BoundPts=where, Formula=formula) for where, formula in pairs]

    def test_a_sheet_moves_turns_and_flips(self):
        place = {"PinX": "0.5:65", "PinY": "0.5:65", "LocPinX": "0.5:65", "LocPinY": "0.5:65"}
        corner = self.square(Data="M0 96 V76 H10 V96 Z")
        less = VALUE + "1:32 _SUB():128 "
        self.bind(corner, **place | {"Angle": less + "1.5707963268:83 _MUL():128"})
        self.assertEqual(self.ink(self.rows(2)), (76, 86, 96, 96))
        self.bind(corner, **place | {"FlipX": less, "PinY": VALUE + "0.5:65 _MUL():128"})
        self.assertEqual(self.ink(self.rows(1.5)), (86, 52, 96, 72))

    def test_fills_and_lines_take_the_colour_table(self):
        figure = self.square(solid("Path.Fill", "#FFFFFFFF"), solid("Path.Stroke", "#FFFFFFFF"))
        self.bind(figure, FillForeground=VALUE, FillBackground="0:98", FillPattern="25:98")
        self.shows({(2, 48): RED, (93, 48): BLACK}, self.rows(2))
        self.bind(figure, FillForeground=VALUE, FillForegroundTrans="0.5:33")
        self.shows({(48, 48): (128, 128, 128)}, self.rows(99))
        self.bind(figure, LineColor=VALUE, LineWeight=VALUE + "10:32 _DIV():128")
        self.shows({(12, 48): GREEN, (18, 48): WHITE}, self.rows(3))

    def test_points_move_in_the_shadow_too(self):
        shadow = element("Canvas", self.square(Name="S_1_G0_P0"), Tag="Shdw", RenderTransform="1,0,0,1,6,0")
        self.bind(shadow + self.square(), *self.points(("2,0", VALUE), ("3,0", VALUE)))
        self.assertEqual(self.ink(self.rows(0.25)), (0, 0, 30, 96))

    def test_arcs_ellipses_and_rounding(self):
        self.bind(self.square(Data="M0 96 A48 48 0 0 1 96 96 Z"), *self.points(("2,3,A", VALUE + "2:32 _DIV():128")))
        self.assertEqual(self.ink(self.rows(0.5))[1], 72)
        self.bind(
            element("Ellipse", Name="_1_G0_P0", Width=96, Height=96, Fill="Black"), *self.points(("1,2,E", VALUE))
        )
        self.assertEqual(self.ink(self.rows(0.75)), (24, 0, 72, 96))
        model = self.square(Name="_1_G0_P0_model", Visibility="Collapsed", Tag=0)
        self.bind(model + self.square(), Rounding=VALUE + "1:32 _SUB():128")
        self.shows({(4, 4): WHITE, (48, 2): BLACK}, self.rows(1.4))

    def test_geometry_is_hidden_and_shown(self):
        for flag in ("NoShowGeom", "NoFillGeom"):
            self.bind(self.square(), element("Geometry", Index=0, Attribute=flag, Formula=VALUE + "1:32 _FGT():128"))
            self.assertIsNone(self.ink(self.rows(2)))
        self.bind(
            self.square(Visibility="Collapsed"), element("Geometry", Index=0, Attribute="NoShowGeom", Formula=VALUE)
        )
        self.assertEqual((self.ink(), self.ink(self.rows(0))), (None, (0, 0, 96, 96)))

    def test_text_takes_its_format_colour_and_size(self):
        content = text_model("1.0", Width=1, Height=0.3, RenderTransform="96,0,0,96,0,0") + self.square(
            Data="M0 90 H24 V96 H0 Z"
        )
        width = "0:32 0:32 _1:32 0.25:64 TEXTWIDTH():128"
        self.bind(content, *self.points(("2,0", width), ("3,0", width)), HideText=VALUE + "0:32 _FLT():128")
        run = element("TextRun", Formula=VALUE, Format="{0:#,0.0}@0@0@11@0@1031@0", Color="2:98")
        self.put(self.canvas, ShapeTextBinding1=element("Page", element("ShapeText", run, Name="_1")), **self.parts)
        [shape] = self.shapes(self.rows(1234.5))
        self.assertEqual((shape["text"], shape["data"][0]["formatted"]), ("1.234,5", "1234.5"))
        self.assertRegex(self.limn("render", "in.vdw", "--data", "rows.csv", "-o", "-").stdout, "#f00|#ff0000")
        # Three digits of Calibri and a point are 1.773 em, of 18.67 pixels.
        self.shows({(55, 93): BLACK, (59, 93): WHITE}, self.rows(1234.5))
        self.assertEqual(self.ink(self.rows(-1))[1], 90)

    def test_text_height_grows_by_the_lines_that_new_text_adds(self):
        content = text_model("one", Width=0.5, Height=0.3, RenderTransform="96,0,0,96,0,0")
        bar = self.square(Data="M90 96 V72 H96 V96 Z")
        choice = '1:32 _FGT():128 1:160 "one line more":96 2:163 1:164 :147 "one":96 2:164'
        run = element("TextRun", Formula=VALUE + choice)
        # Two more lines are 2 * 1.2 * 0.19444 inches, or 45 pixels. SHAPETEXT gives no result, so nothing moves.
        for height, top in (("0:32 0:32 _1:32 0.25:64 TEXTHEIGHT():128", 27), (VALUE + "1;SHAPETEXT():129", 72)):
            self.bind(content + bar, *self.points(("2,1", height), ("3,1", height)))
            self.put(self.canvas, ShapeTextBinding1=element("Page", element("ShapeText", run, Name="_1")), **self.parts)
            self.shows({(93, top + 1): BLACK, (93, top - 2): WHITE}, self.rows(2))

    def test_a_data_graphic_is_no_part_of_a_label(self):
        own, gauge = (element("Canvas", glyphs(say, 0, y, 12), Name=f"_{y}") for say, y in (("Pump", 40), ("CPU", 20)))
        sheets = element("Sheet", Name="_40", FillForeground=VALUE), element("Sheet", Name="_20", PinX=VALUE)
        parts = linked([("Value", 5, 1)]) | {"DataGraphic": graphics(element("Formulas", *sheets))}
        self.put(element("Canvas", own, gauge, Name="_1"), **parts)
        [shape] = self.shapes()
        self.assertEqual((shape["label"], [part.get("decoration") for part in shape["shapes"]]), ("Pump", [None, True]))

    def test_an_icon_set(self):
        rules = [
            element("IconSetRule", Image=f"{at}.png", Formula=f"{VALUE}{at}:32 _FEQ():128 1:32 _SUB():128")
            for at in (1, 2)
        ]
        icons = element("DataGraphicDefinitions", element("DataGraphicDef", DefID="Lights", DefShapeID="_1"))
        self.bind(element("Image", Source="1.png", Width=96, Height=96), more=icons)
        definitions = element("DataGraphicDefs", element("IconSetDef", *rules, DefID="Lights"))
        self.put(
            self.canvas, DataGraphicDefinition=definitions, **self.parts, **{"1.png": png(RED), "2.png": png(GREEN)}
        )
        for value, color in ((1, RED), (2, GREEN), (3, WHITE)):
            self.shows({(48, 48): color}, self.rows(value))

    def test_formulas_in_a_circle_change_nothing(self):
        circle = element("FormulaReferences", **{"Ref-a": "b:2", "Ref-b": VALUE + "a:2 _ADD():128"})
        self.bind(self.square(), more=circle, FillForeground="a:2")
        self.shows({(48, 48): BLACK}, self.rows(2))
        self.assertIn("FillForeground gives #REF!", self.limn("render", "in.vdw", "--data", "rows.csv", "-v").stderr)

    def test_a_bound_hyperlink_follows(self):
        parts = linked([("Value", 202, "https://example.org/old")], HyperlinkID="Link")
        self.put(element("Canvas", self.square(), Name="_1"), **parts)
        svg = self.limn("render", "in.vdw", *self.data(self.rows("https://example.org/new")), "-o", "-").stdout
        self.assertIn('href="https://example.org/new"', svg)

    def test_rows_are_joined_and_colour_shapes(self):
        self.put(element("Canvas", self.square(), Name="_1"), (400, 300), ShapeInfo1=shape_info())
        options = (*self.data("Shape,State\nSheet.1,busy\n"), "--match", "Shape=name", "--color-by", "State")
        self.assertIn("State: busy", self.limn("extract", "in.vdw", *options).stdout)
        self.assertIn(">busy<", self.limn("render", "in.vdw", *options, "-o", "-").stdout)
        self.limn("render", "in.vdw", *options, "-o", "joined.png")
        with Image.open(self.folder / "joined.png") as picture:
            self.assertNotIn(picture.convert("RGB").getpixel((48, 48)), (BLACK, WHITE))


class Differences(WebTest):
    def changes(self, old, new, color=RED):
        for name, content, shown in (("old.vdw", old, RED), ("new.vdw", new, color)):
            shape = element("Canvas", element("Canvas", content, Name="_2"), Name="_1")
            (self.folder / name).write_bytes(web_drawing(shape, ShapeInfo1=shape_info(), **{"a.png": png(shown)}))
        return self.limn("diff", "old.vdw", "new.vdw", status=None).stdout

    def test_a_replaced_picture(self):
        brush = element("Path.Fill", element("ImageBrush", ImageSource="a.png"))
        for content in (element("Image", Source="a.png", Width=96, Height=96), element("Path", brush, Data=SQUARE)):
            self.assertNotIn("picture", self.changes(content, content))
            self.assertIn("picture", self.changes(content, content, color=GREEN))

    def test_an_edited_outline_and_a_heavier_line(self):
        def roof(peak, **more):
            return element("Path", Data=f"M0 96 L{peak} 0 L96 96 Z", Stroke="Black", **more)

        self.assertNotIn("outline", self.changes(roof(48), roof(48, Canvas_Left=0.4)))
        self.assertIn("outline", self.changes(roof(48), roof(20)))
        self.assertIn("line weight", self.changes(roof(48), roof(48, StrokeThickness=4)))


class Refusals(WebTest):
    def refuses(self, content, saying):
        (self.folder / "in.vdw").write_bytes(content)
        self.fails("render", "in.vdw", "-o", "out.svg", saying=saying)

    def test_it_is_never_written(self):
        self.put("", **linked([("Value", 5, 1)]))
        self.fails("recalc", "in.vdw", "-o", "out.vdw", saying="render --data")
        self.fails("refresh", "in.vdw", *self.data("Value\n1\n2\n"), "-o", "out.vdw", saying="render --data")

    def test_no_server_data_or_another_version(self):
        self.refuses(compound_file("VisioDocument", b"old"), "it lacks Visio's signature")
        self.refuses(compound_file("VisioServerData", b""), "server data is empty")
        self.refuses(compound_file("VisioServerData", b"text"), "server data is no ZIP package")
        self.refuses(web_drawing("", version="21.0"), 'unknown version "21.0"')

    def test_cut_files_and_chains_that_loop(self):
        whole = web_drawing("", **{"noise.bin": random.Random(1).randbytes(5000)})
        self.refuses(whole[: len(whole) // 2], "damaged")
        table = len(whole) - 512
        self.refuses(whole[: table + 8] + struct.pack("<i", 0) + whole[table + 12 :], "damaged")

    def test_garbled_files_are_drawn_or_refused(self):
        whole, chance = compound_file("VisioServerData", package(element("Path", Data=SQUARE))), random.Random(2)
        for _ in range(25):
            garbled = bytearray(whole)
            for _ in range(4):
                garbled[chance.randrange(len(whole))] = chance.randrange(256)
            result = subprocess.run([LIMN, "render", "-"], input=garbled, capture_output=True, timeout=60, check=False)
            self.assertIn(result.returncode, (0, 2), result.stderr)
            self.assertTrue(result.stderr if result.returncode else result.stdout)
