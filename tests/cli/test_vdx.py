"""Reading the XML files of Visio 2002 to 2010."""

import base64
import json
import struct

from tests.support.command import CommandTest
from tests.support.web_drawing import compound_file
from tests.support.xml_drawing import PLANT, PUMP, RECTANGLE, document, page, place, shape

# One red pixel, without a file's header.
BITMAP = struct.pack("<IiiHH6I", 40, 1, 1, 1, 24, 0, 4, 0, 0, 0, 0) + b"\0\0\xff\0"


def embedded(content, kind):
    return f"<ForeignData ForeignType='{kind}'>{base64.encodebytes(content).decode()}</ForeignData>"


def ole_object(picture):
    """[MS-OLEDS] 2.3.4, with the clipboard format of a bitmap."""
    return compound_file("\2OlePres000", struct.pack("<10I", 2**32 - 1, 8, 4, 1, 0, 0, 0, 0, 0, len(picture)) + picture)


class XmlDrawings(CommandTest):
    def write(self, xml, name="in.vdx", encoding="utf-8"):
        (self.folder / name).write_bytes(f"<?xml version='1.0' encoding='{encoding}'?>{xml}".encode(encoding))
        return name

    def svg(self, xml, *options):
        return self.limn("render", self.write(xml), "--strict", "--text", "system", "-o", "-", *options).stdout

    def cell(self, xml, name, number=1):
        """The line of `limn dump` for a cell."""
        lines = self.limn("dump", self.write(xml), "--shape", str(number)).stdout.splitlines()
        return next(line for line in lines if line.split()[:1] == [name])

    def test_shapes_inherit_and_keep_their_text_data_and_glue(self):
        extracted = json.loads(self.limn("extract", self.write(PLANT), "--format", "json").stdout)["pages"][0]
        pump = extracted["shapes"][0]
        self.assertEqual((pump["master"], pump["text"]), ("Pump", "In & out"))
        self.assertEqual([(item["label"], item["value"]) for item in pump["data"]], [("Flow rate", 12)])
        self.assertEqual([(edge["from"], edge["to"]) for edge in extracted["edges"]], [("1", "2")])
        self.assertIn("#102030", self.svg(PLANT))

    def test_every_dialect_and_encoding_draws_the_same(self):
        box = page(shape(1, place(1, 1), RECTANGLE, "<Text>Größe</Text>"))
        expected = self.svg(document(box))
        self.assertIn("Größe", expected)
        for namespaces in ("", "xmlns='urn:schemas-microsoft-com:office:visio'"):
            self.assertEqual(self.svg(document(box, namespaces=namespaces)), expected)
        for encoding in ("utf-16", "iso-8859-1"):
            self.write(document(box), encoding=encoding)
            self.assertEqual(self.limn("render", "in.vdx", "--text", "system", "-o", "-").stdout, expected)

    def test_marks_format_the_text_that_follows_them(self):
        fonts = "<FaceNames><FaceName ID='7' Name='Courier New'/></FaceNames>"
        rows = "<Char IX='0'><Color>#010203</Color></Char><Char IX='1'><Font>7</Font><Color>2</Color></Char>"
        text = "<Text><cp IX='0'/>aa<cp IX='1'/>bb</Text>"
        svg = self.svg(document(page(shape(1, place(1, 1), rows, text)), head=fonts))
        first, second = svg[: svg.index(">aa<")], svg[svg.index(">aa<") : svg.index(">bb<")]
        self.assertIn("#010203", first)
        self.assertRegex(second, "#ff0000|#f00")
        self.assertIn("Courier New", svg)

    def test_a_later_version_adds_to_a_row_and_overrides_a_cell(self):
        cells = """<Fill><FillForegnd>#111111</FillForegnd></Fill>
          <vx:Fill><vx:FillForegnd>#222222</vx:FillForegnd></vx:Fill>
          <v14:Geom IX='0'><v14:NoQuickDrag>1</v14:NoQuickDrag></v14:Geom>"""
        svg = self.svg(document(page(shape(1, place(1, 1), RECTANGLE, cells))))
        self.assertRegex(svg, '"#222(222)?"')
        self.assertNotIn("#111", svg)

    def test_an_empty_string_hides_the_masters(self):
        for empty in ("<Label>&#xe000;</Label>", "<Label V='null'/>"):
            instance = shape(1, place(1, 1), f"<Prop NameU='Flow'>{empty}</Prop>", attributes="Master='2'")
            listed = self.limn("extract", self.write(document(page(instance), PUMP)), "--format", "json").stdout
            self.assertIn("Flow", listed)
            self.assertNotIn("Flow rate", listed)
            self.assertNotIn("\ue000", json.dumps(json.loads(listed), ensure_ascii=False))

    def test_data_that_was_never_filled_in_is_no_zero(self):
        cost = "<Prop NameU='Cost'><Value Unit='NUM' F='No Formula'>0</Value><Type>2</Type></Prop>"
        listed = self.limn("extract", self.write(document(page(shape(1, place(1, 1), cost)))), "--format", "json")
        self.assertIsNone(json.loads(listed.stdout)["pages"][0]["shapes"][0]["data"][0].get("value"))

    def test_a_language_is_named_by_its_tag(self):
        for number, tag in ((1031, "de-DE"), (3079, "de-AT")):
            drawing = document(page(shape(1, f"<Misc><LangID>{number}</LangID></Misc>")))
            self.assertIn(tag, self.cell(drawing, "LangID"))

    def test_results_that_a_generator_left_out_are_worked_out(self):
        placed = shape(1, "<XForm><PinX>2</PinX><PinY>1</PinY><Width>3</Width></XForm>", attributes="Master='2'")
        self.assertIn(" 1.5", self.cell(document(page(placed), PUMP), "LocPinX"))
        without_value = shape(1, place(1, 1), "<TextXForm><TxtWidth F='Width*7'/></TextXForm>")
        self.assertRegex(self.cell(document(page(without_value)), "TxtWidth"), r"TxtWidth\W+7\b")

    def test_a_bitmap_and_the_preview_of_an_object_are_drawn(self):
        for foreign in (embedded(BITMAP, "Bitmap"), embedded(ole_object(BITMAP), "Object")):
            picture = shape(1, place(1, 1), foreign, attributes="Type='Foreign'")
            self.assertIn("<image", self.svg(document(page(picture))))

    def test_an_object_without_a_preview_is_warned_of(self):
        foreign = embedded(compound_file("Contents", b"x"), "Object")
        name = self.write(document(page(shape(1, place(1, 1), foreign, attributes="Type='Foreign'"))))
        self.assertIn("has no picture of itself", self.limn("render", name, "-o", "-").stderr)

    def test_annotations_are_comments(self):
        reviewer = """<DocumentSheet>
          <Reviewer IX='0'><Name>Stores</Name><ReviewerID>4</ReviewerID></Reviewer></DocumentSheet>"""
        note = """<Annotation IX='0'>
          <ReviewerID>4</ReviewerID><Date>40000.5</Date><Comment>Too low</Comment></Annotation>"""
        self.write(document(page(shape(1, place(1, 1)), sheet=note), head=reviewer))
        self.limn("convert", "in.vdx", "-o", "out.vsdx")
        for name in ("in.vdx", "out.vsdx"):
            (comment,) = json.loads(self.limn("extract", name, "--format", "json").stdout)["pages"][0]["comments"]
            self.assertEqual(
                (comment["author"], comment["text"], comment["date"]), ("Stores", "Too low", "2009-07-06T12:00:00")
            )

    def test_a_stencil_shows_its_masters(self):
        info = json.loads(self.limn("info", self.write(document(page(), PUMP), "in.vsx"), "--json").stdout)
        self.assertEqual((info["format"], [entry["name"] for entry in info["pages"]]), ("vsx", ["Pump"]))

    def test_what_is_no_drawing_is_named(self):
        self.fails("render", self.write(PLANT[:900]), "-o", "out.svg", saying="broken XML")
        part = "<VisioDocument xmlns='http://schemas.microsoft.com/office/visio/2012/main'/>"
        self.fails("render", self.write(part), "-o", "out.svg", saying="one part of an unpacked .vsdx")
