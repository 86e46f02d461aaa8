"""limn render and limn info, as a user runs them."""

import json
import xml.etree.ElementTree as ET

from PIL import Image, ImageChops, ImageStat

from examples import platform
from tests.support.command import CommandTest
from tools.visio import RECTANGLE, Drawing, Page, cells, place, section, shape, text

SVG = "{http://www.w3.org/2000/svg}"


def box(number, words, *more):
    return shape(number, place(2, 1.5, 2, 1), cells(FillForegnd="#ff0000"), *more, RECTANGLE, text(words), name=words)


def three_pages():
    links = section("Hyperlink", {"Row_1": cells(Address="https://example.org/?a=1&b=2")})
    back = Page("Frame", box(1, "behind"), attributes='Background="1"')
    first = Page("First", box(5, "alpha", links), attributes='BackPage="0"')
    return Drawing([back, first, Page("Second", box(6, "beta"))])


class Render(CommandTest):
    def svg(self, drawing, *options):
        return ET.fromstring(self.limn("render", self.save(drawing), "-o", "-", *options).stdout)

    def words(self, root):
        return ["".join(element.itertext()) for element in root.iter(SVG + "text")]

    def test_svg_has_ids_titles_text_and_links(self):
        root = self.svg(three_pages())
        self.assertEqual(self.words(root), ["behind", "alpha"])
        link = root.find(f".//{SVG}a")
        self.assertEqual(link.get("{http://www.w3.org/1999/xlink}href"), "https://example.org/?a=1&b=2")
        self.assertEqual((link[0].get("data-shape"), link[0].find(SVG + "title").text), ("5", "alpha"))

    def test_markup_in_a_drawing_stays_text(self):
        words = "</text><script>&"
        more = section("Hyperlink", {"A": cells(Address="javascript:alert(1)")})
        more += section("Character", [cells(Font="x'}</style><script>", Size=0.05)])
        root = self.svg(Drawing([Page(words, box(1, words, more))]))
        self.assertEqual(self.words(root), [words])
        self.assertEqual([e.tag for e in root.iter() if e.tag in (SVG + "script", SVG + "a")], [])

    def test_text_modes(self):
        self.assertIn("@font-face", self.svg(three_pages()).findall(SVG + "style")[-1].text)
        self.assertNotIn("@font-face", "".join(self.svg(three_pages(), "--text", "system").itertext()))
        self.assertEqual(self.words(self.svg(three_pages(), "--text=outlines")), [])

    def test_one_page_formats_say_that_there_are_more(self):
        self.assertIn("first of 2 pages", self.limn("render", self.save(three_pages())).stderr)
        self.assertTrue((self.folder / "in.svg").exists())

    def test_pages_by_number_name_and_all(self):
        self.assertEqual(self.words(self.svg(three_pages(), "--page", "1")), ["behind"])
        self.assertEqual(self.words(self.svg(three_pages(), "--page", "second")), ["beta"])
        self.limn("render", "in.vsdx", "--page", "all", "-o", "%s-%d.png")
        self.assertEqual(sorted(p.name for p in self.folder.glob("*.png")), ["in-1.png", "in-2.png", "in-3.png"])

    def test_png_size_and_colour(self):
        name = self.save(three_pages())
        for options, size in (([], (384, 288)), (["--dpi", "48"], (192, 144)), (["--width", "100"], (100, 75))):
            self.limn("render", name, "-o", "out.png", *options)
            with Image.open(self.folder / "out.png") as picture:
                self.assertEqual(picture.size, size)
                self.assertEqual(picture.getpixel((0, 0)), (255, 255, 255))
                self.assertEqual(picture.getpixel((size[0] // 3, size[1] // 2)), (255, 0, 0))

    def test_crop_keeps_the_ink(self):
        self.assertEqual(self.svg(three_pages(), "--crop").get("viewBox"), "0 0 146.75 74.75")

    def test_pdf_has_foreground_pages_text_links_and_bookmarks(self):
        self.limn("render", self.save(three_pages()), "-o", "out.pdf")
        pages = self.tool("pdftotext", "-raw", "out.pdf", "-").split("\f")
        self.assertEqual((len(pages), "alpha" in pages[0], pages[1].strip()), (3, True, "beta"))
        self.assertIn("https://example.org/?a=1&b=2", self.tool("pdfinfo", "-url", "out.pdf"))
        outline = ET.fromstring(self.tool("pdftohtml", "-xml", "-stdout", "-i", "out.pdf")).iter("item")
        self.assertEqual([item.text for item in outline], ["First", "Second"])

    def test_pdf_and_png_agree(self):
        name = self.save(platform.drawing())
        self.limn("render", name, "-o", "ours.png", "--dpi", "160")
        self.limn("render", name, "-o", "out.pdf")
        self.tool("pdftoppm", "-r", "160", "-png", "-singlefile", "out.pdf", "theirs")
        with Image.open(self.folder / "ours.png") as ours, Image.open(self.folder / "theirs.png") as theirs:
            difference = ImageChops.difference(ours.reduce(4), theirs.crop((0, 0, *ours.size)).reduce(4))
        self.assertLess(max(ImageStat.Stat(difference).mean), 1.5)

    def test_the_same_input_gives_the_same_bytes(self):
        self.save(platform.drawing())
        data = (self.folder / "in.vsdx").read_bytes()
        for kind in ("svg", "png", "pdf"):
            self.limn("render", "in.vsdx", "--format", kind)
            piped = self.limn("render", "-", "--format", kind, input=data, text=False).stdout
            self.assertEqual(piped, (self.folder / f"in.{kind}").read_bytes())
            self.assertNotIn(b"CreationDate", piped)

    def test_layers_can_be_switched(self):
        layers = section("Layer", [cells(Name="Notes", Visible=0, Color=255)])
        drawing = Drawing([Page("P", box(1, "note", cells(LayerMember="0")) + box(2, "plain"), sheet=layers)])
        self.assertEqual(self.words(self.svg(drawing)), ["plain"])
        self.assertEqual(self.words(self.svg(drawing, "--layer", "Notes=on")), ["note", "plain"])
        result = self.limn("render", "in.vsdx", "--layer", "Nots=on", "--strict", status=1)
        self.assertIn('no layer named "Nots"', result.stderr)

    def test_a_font_mapped_to_a_missing_one_is_a_warning(self):
        self.limn("render", self.save(platform.drawing()), "--font-map", "Calibri=Arial", "--strict")
        result = self.limn("render", "in.vsdx", "--font-map", "Calibri=Arail", "--strict", status=1)
        self.assertEqual(result.stderr.count("the font Arail, which is to replace Calibri, is not installed"), 1)

    def test_the_connectors_of_the_example_follow_its_shapes(self):
        moved = self.limn("extract", self.save(platform.drawing()), "--format", "json", "--set", "Ledger!PinX=10.6")
        writes = next(shape for shape in json.loads(moved.stdout)["pages"][0]["shapes"] if shape["text"] == "writes")
        left, _, width, _ = writes["bounds"]
        self.assertAlmostEqual(left + width, (10.6 - platform.WIDTH / 2) * 72, 1)

    def test_info_lists_pages_and_fonts(self):
        info = json.loads(self.limn("info", self.save(three_pages()), "--json", "--font-map", "Calibri=Caladea").stdout)
        pages = [(page["name"], page["background"], page["shapes"]) for page in info["pages"]]
        self.assertEqual(pages, [("Frame", True, 1), ("First", False, 1), ("Second", False, 1)])
        self.assertEqual(info["fonts"], [{"name": "Calibri", "drawnWith": "Caladea"}])
        self.assertIn("2  First: 4 x 3 in, 1 shape\n", self.limn("info", "in.vsdx").stdout)

    def test_help_has_examples(self):
        self.assertIn("limn render plant.vsdx", self.limn("render", "--help").stdout)
        self.assertRegex(self.limn("--version").stdout, r"^limn \d+\.\d+\.\d+\n$")
