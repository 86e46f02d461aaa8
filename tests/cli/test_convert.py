"""limn convert, and the kind of file that recalc saves."""

import json
import os
import zipfile

from tests.cli.test_vdx import BITMAP, embedded, ole_object
from tests.support.command import CommandTest
from tests.support.xml_drawing import PLANT, PUMP, document, page, place, shape
from tools.visio import RECTANGLE, Drawing, Page, write_package
from tools.visio import place as new_place
from tools.visio import shape as new_shape

NEW = Drawing([Page("Plan", new_shape(1, new_place(1, 1, 1, 1), RECTANGLE))])
DRAWING_TYPE = "application/vnd.ms-visio.drawing.main+xml"


class ConvertTest(CommandTest):
    def write(self, xml, name="in.vdx"):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(xml)
        return name

    def parts(self, name):
        with zipfile.ZipFile(self.folder / name) as package:
            return {entry: package.read(entry) for entry in package.namelist()}

    def format_of(self, name):
        return json.loads(self.limn("info", name, "--json").stdout)["format"]

    def pixels(self, name):
        return self.limn("render", name, "--strict", "--format", "png", "-o", "-", text=False).stdout


class OldFiles(ConvertTest):
    def test_the_converted_file_draws_and_means_the_same(self):
        self.limn("convert", self.write(PLANT), "--strict", "-o", "out.vsdx")
        self.assertEqual(self.pixels("out.vsdx"), self.pixels("in.vdx"))
        self.limn("diff", "in.vdx", "out.vsdx")

    def test_masters_formulas_and_glue_stay_what_they_are(self):
        self.limn("convert", self.write(PLANT), "-o", "out.vsdx")
        parts = self.parts("out.vsdx")
        contents = parts["visio/pages/page1.xml"].decode()
        self.assertIn("Master='2'", contents)
        self.assertNotIn("#102030", contents)
        self.assertIn("<Cell N='LocPinX' V='0.5' F='Width*0.5'/>", contents)
        self.assertIn("FromCell='BeginX' FromPart='9' ToSheet='1' ToCell='Connections.X1' ToPart='100'/>", contents)
        self.assertIn("FromCell='EndX' FromPart='12' ToSheet='2' ToCell='PinX' ToPart='3'/>", contents)
        self.assertIn(b'Target="../masters/master1.xml"', parts["visio/pages/_rels/page1.xml.rels"])
        self.assertRegex(parts["visio/masters/masters.xml"], b"Prompt='Drag it.'.*MatchByName='1'.*<Icon>AAABAA==<")

        self.limn("recalc", "out.vsdx", "--set", "1/1!PinX=2", "-o", "moved.vsdx")
        self.assertIn(b"<Cell N='BeginX' V='2.5'", self.parts("moved.vsdx")["visio/pages/page1.xml"])

    def test_it_has_the_properties_and_a_thumbnail(self):
        self.limn("convert", self.write(PLANT), "-o", "out.vsdx")
        parts = self.parts("out.vsdx")
        self.assertEqual(next(iter(parts)), "[Content_Types].xml")
        self.assertIn(b"<dc:title>Water &lt;works&gt;</dc:title>", parts["docProps/core.xml"])
        self.assertIn(b">2009-03-04T05:06:07Z</dcterms:modified>", parts["docProps/core.xml"])
        self.assertEqual(parts["docProps/thumbnail.emf"][40:44], b" EMF")
        self.assertIn(b"\x30\x20\x10" * 20, parts["docProps/thumbnail.emf"])

    def test_pictures_become_files_and_objects_stay_whole(self):
        picture = shape(1, place(1, 1), embedded(BITMAP, "Bitmap"), attributes="Type='Foreign'")
        thing = shape(2, place(3, 1), embedded(ole_object(BITMAP), "Object"), attributes="Type='Foreign'")
        self.limn("convert", self.write(document(page(picture, thing))), "--strict", "-o", "out.vsdx")
        parts = self.parts("out.vsdx")
        self.assertEqual(parts["visio/media/image1.bmp"], b"BM\x3a\0\0\0\0\0\0\0\x36\0\0\0" + BITMAP)
        self.assertEqual(parts["visio/embeddings/oleObject1.bin"], ole_object(BITMAP))
        self.assertEqual(self.pixels("out.vsdx"), self.pixels("in.vdx"))

    def test_a_field_is_saved_with_the_text_that_it_shows(self):
        field = "<Field IX='0'><Value>2.5</Value><Format>0.00</Format></Field><Text>Level <fld IX='0'/></Text>"
        self.limn("convert", self.write(document(page(shape(1, place(1, 1), field)))), "-o", "out.vsdx")
        self.assertIn(b"Level <fld IX='0'>2.50</fld>", self.parts("out.vsdx")["visio/pages/page1.xml"])

    def test_what_is_left_behind_is_named(self):
        unknown = shape(1, place(1, 1), embedded(b"what?", "Bitmap"), attributes="Type='Foreign'")
        extras = "<VBProjectData>AAAA</VBProjectData><HeaderFooter><FooterLeft>Draft</FooterLeft></HeaderFooter>"
        result = self.limn("convert", self.write(document(page(unknown), tail=extras)), "--strict", status=1)
        for words in ("its macros are left behind", "its header and footer", "shape 1: its picture is left behind"):
            self.assertIn(words, result.stderr)

    def test_an_old_file_is_never_written_over_or_imitated(self):
        self.write(PLANT)
        for command in ("convert", "recalc"):
            self.fails(command, "in.vdx", "-o", "in.vdx", saying="would replace its original")
            self.fails(command, "in.vdx", "-o", "other.vsd", saying="doesn't write the old formats")
            self.fails(command, "in.vdx", "-o", "other.pdf", saying="`limn render` draws pictures")
        self.assertEqual((self.folder / "in.vdx").read_text(), PLANT)

    def test_recalc_writes_its_changes_into_a_new_file(self):
        change = ("--set", "1/1!Width=2")
        self.limn("recalc", self.write(PLANT), *change, "-o", "out.vsdx")
        direct = self.limn("render", "in.vdx", *change, "--format", "png", "-o", "-", text=False).stdout
        self.assertEqual(self.pixels("out.vsdx"), direct)
        self.assertNotEqual(self.pixels("in.vdx"), direct)

    def test_recalculating_keeps_the_look_of_an_old_theme(self):
        fill = "<Fill><FillPattern F='THEME(\"FillPattern\")'>{}</FillPattern></Fill>"
        theme = "<User NameU='msvThemeEffects'><Value>{}</Value></User>"
        # Visio stores 30 under its default effects, number 16. Number 9 is one that limn doesn't know.
        for effects, stored, expected in ((16, 2, 30), (9, 27, 27)):
            self.write(document(page(shape(1, fill.format(stored)), sheet=theme.format(effects))))
            self.limn("recalc", "in.vdx", "-o", "out.vsdx")
            self.assertIn(f"N='FillPattern' V='{expected}'".encode(), self.parts("out.vsdx")["visio/pages/page1.xml"])

    def test_a_stencil_saved_as_a_drawing_is_warned_of(self):
        result = self.limn("convert", self.write(document(page(), PUMP), "in.vsx"), "-o", "out.vsdx")
        self.assertIn(".vssx keeps it a stencil", result.stderr)


class Folders(ConvertTest):
    def setUp(self):
        super().setUp()
        self.write(PLANT, "old/plant.vdx")
        self.write(PLANT, "old/forms/blank.VTX")
        self.write(document(masters=PUMP), "old/forms/pumps.vsx")

    def test_each_old_file_keeps_its_place_and_its_kind(self):
        self.save(NEW, "old/new.vsdx")
        self.write("no drawing", "old/broken.vsd")
        result = self.limn("convert", "old", "-o", "new", status=2)
        self.assertIn("4 old Visio files: 3 converted, 0 skipped, 1 failed", result.stderr)
        made = sorted(str(path.relative_to(self.folder)) for path in self.folder.glob("new/**/*.*"))
        self.assertEqual(made, ["new/forms/blank.vstx", "new/forms/pumps.vssx", "new/plant.vsdx"])
        self.assertEqual([self.format_of(name) for name in made], ["vstx", "vssx", "vsdx"])

    def test_a_file_of_the_same_name_is_replaced_only_when_asked(self):
        later_work = self.folder / self.save(NEW, "old/plant.vsdx")
        before = later_work.read_bytes()
        self.assertIn("--replace writes over it", self.limn("convert", "old", "-o", "old").stderr)
        os.utime(self.folder / "old/plant.vdx", (0, 0))
        self.limn("convert", "old", "-o", "old", "--update")
        self.assertEqual(later_work.read_bytes(), before)
        self.limn("convert", "old", "-o", "old", "--replace")
        self.assertEqual(self.pixels("old/plant.vsdx"), self.pixels("old/plant.vdx"))

    def test_render_takes_old_files_too(self):
        self.assertIn("3 drawings: 3 outputs written", self.limn("render", "old", "-o", "pictures").stderr)


class Kinds(ConvertTest):
    def test_the_extension_decides_the_content_type(self):
        self.save(NEW)
        for extension in ("vstx", "vsdm", "VSTM"):
            self.limn("recalc", "in.vsdx", "-o", f"other.{extension}")
            self.assertEqual(self.format_of(f"other.{extension}"), extension.lower())
        self.limn("recalc", "other.vstx", "-o", "back.vsdx")
        self.assertEqual(self.parts("back.vsdx")["[Content_Types].xml"].count(b"/visio/document.xml"), 1)
        self.assertEqual(self.format_of("back.vsdx"), "vsdx")
        self.limn("recalc", "other.vstx", "-o", "other.copy")
        self.assertEqual(self.format_of("other.copy"), "vstx")

    def test_macros_leave_a_file_that_cannot_have_them(self):
        parts = NEW.parts()
        parts["visio/vbaProject.bin"] = b"macros"
        parts["[Content_Types].xml"] = (
            parts["[Content_Types].xml"]
            .replace(DRAWING_TYPE, "application/vnd.ms-visio.drawing.macroEnabled.main+xml")
            .replace("</Types>", '<Override PartName="/visio/vbaProject.bin" ContentType="x/vbaProject"/></Types>')
        )
        relationship = (
            '<Relationship Id="macros" Target="vbaProject.bin" '
            'Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject"/></Relationships>'
        )
        name = "visio/_rels/document.xml.rels"
        parts[name] = parts[name].replace("</Relationships>", relationship)
        write_package(self.folder / "in.vsdm", parts)

        self.limn("convert", "in.vsdm", "--strict", "-o", "kept.vstm")
        self.assertEqual(self.parts("kept.vstm")["visio/vbaProject.bin"], b"macros")
        self.assertIn("its macros are left behind", self.limn("convert", "in.vsdm", "-o", "out.vsdx").stderr)
        for entry, content in self.parts("out.vsdx").items():
            self.assertNotIn(b"vbaProject", entry.encode() + content)
        self.assertEqual(self.pixels("out.vsdx"), self.pixels("in.vsdm"))
