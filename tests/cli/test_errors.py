"""Bad input gets one line that names the cause, exit status 2, and no output."""

import resource

from tests.support.command import CommandTest
from tests.support.web_drawing import compound_file
from tools.visio import RECTANGLE, Drawing, Page, cells, place, section, shape, write_package

GOOD = Drawing([Page("One", shape(1, place(2, 1, 1, 1), RECTANGLE))])


class Errors(CommandTest):
    def refuses(self, content, saying):
        (self.folder / "bad.vsdx").write_bytes(content)
        self.fails("render", "bad.vsdx", "-o", "out.svg", saying="bad.vsdx: " + saying)

    def refuses_page(self, xml, saying, *options):
        write_package(self.folder / "bad.vsdx", GOOD.parts() | {"visio/pages/page1.xml": xml})
        self.fails("render", "bad.vsdx", "-o", "out.pdf", *options, saying=saying)

    def test_missing_file_and_folder(self):
        self.fails("limits", "nowhere.vsdx", saying='limits takes no "nowhere.vsdx"')
        self.fails("render", "nowhere.vsdx", saying="nowhere.vsdx: No such file")
        self.fails("render", self.save(GOOD), "-o", "nowhere/out.svg", saying="nowhere/out.svg: No such file")

    def test_empty_cut_and_foreign_files(self):
        whole = (self.folder / self.save(GOOD)).read_bytes()
        self.refuses(b"", "the file is empty")
        self.refuses(whole[: len(whole) // 2], "the file is cut short")
        self.refuses(b"hello", "not a drawing")
        self.refuses(b"\n<!DOCTYPE html>\n<html lang='en'>", "not a drawing but a web page")
        write_package(self.folder / "other.zip", {"a.txt": "a"})
        self.fails("info", "other.zip", saying="not a drawing")

    def test_bytes_that_are_no_text_in_their_encoding(self):
        page = '<?xml version="1.0" encoding="{}"?><PageContents><Shapes/>{}</PageContents>'
        saying = "page1.xml: has bytes that are no text in its encoding"
        self.refuses_page(page.format("utf-16", "\ud800a").encode("utf-16", "surrogatepass"), saying)
        self.refuses_page(page.format("windows-1252", "\x81").encode("latin-1"), saying)

    def test_what_a_download_adds_is_passed_over(self):
        name = self.save(GOOD)
        whole, picture = (self.folder / name).read_bytes(), self.limn("render", name, "-o", "-").stdout
        for before, after in ((b"\xef\xbb\xbf\r\n", b""), (b"", bytes(100_000)), (b"", b"\r\n<!-- done -->")):
            (self.folder / name).write_bytes(before + whole + after)
            self.assertEqual(self.limn("render", name, "-o", "-").stdout, picture)

    def test_a_page_adds_nothing_to_the_document(self):
        text = section("Character", [cells(Font=7)]) + "<Text>a</Text>"
        drawing = Drawing([Page(name, shape(1, place(2, 1, 1, 1), text)) for name in ("One", "Two")])
        parts = drawing.parts()
        stray = '<FaceNames><FaceName ID="7" NameU="Courier New"/></FaceNames><Shapes>'
        parts["visio/pages/page1.xml"] = parts["visio/pages/page1.xml"].replace("<Shapes>", stray)
        write_package(self.folder / "stray.vsdx", parts)
        self.assertNotIn("Courier", self.limn("render", "stray.vsdx", "--format", "html", "-o", "-").stdout)

    def test_old_and_encrypted_files_are_named(self):
        self.refuses(compound_file("VisioDocument", b""), "the drawing is damaged: it lacks Visio's signature")
        self.refuses(compound_file("EncryptedPackage", b""), "the file is encrypted")

    def test_broken_xml_names_its_part_and_line(self):
        self.refuses_page("<PageContents>\n<Shapes></PageContents>", "visio/pages/page1.xml, line 2: broken XML")

    def test_a_dtd_is_refused(self):
        self.refuses_page("<!DOCTYPE a [<!ENTITY e 'x'>]><PageContents>&e;</PageContents>", "has a DTD")

    def test_limits_name_their_option(self):
        nested = "<PageContents>" + "<Shapes><Shape>" * 100 + "</Shape></Shapes>" * 100 + "</PageContents>"
        self.refuses_page(nested, "--limit group-depth=N")
        self.refuses_page("<a>" + " " * 2**21 + "</a>", "--limit inflated-size=N", "--limit", "inflated-size=1M")

    def test_an_empty_stencil_says_so(self):
        self.fails("render", self.save(Drawing([], kind="stencil")), saying="nothing to draw: this Visio stencil")

    def test_wrong_options(self):
        name = self.save(GOOD)
        self.fails("render", name, "--page", "2", saying="no page 2")
        self.fails("render", name, "--page", "Two", saying='the file has "One"')
        self.fails("render", name, "-o", "out.jpg", saying='not "jpg"')
        self.fails("render", name, "--dpi", "many", saying="--dpi takes a number")
        self.fails("render", name, "--nope", saying="no option --nope")
        self.fails("render", name, name, "-o", "out.svg", saying="put %s in its name")
        self.fails("render", name, "-o", name, "--format", "svg", saying="would replace the drawing itself")

    def test_one_bad_file_does_not_stop_the_rest(self):
        self.limn("render", "nowhere.vsdx", self.save(GOOD), "-o", "%s.svg", status=2)
        self.assertTrue((self.folder / "in.svg").exists())

    def test_an_output_that_is_a_symbolic_link_stays_one(self):
        name, site = self.save(GOOD), self.folder / "site"
        site.mkdir()
        for link, target in ("latest", "next"), ("next", "../today"), ("loop", "loop"), ("lost", "gone/today"):
            (site / f"{link}.svg").symlink_to(f"{target}.svg")
        for before in None, "old":
            if before:
                (self.folder / "today.svg").write_text(before)
            self.limn("render", name, "-o", "site/latest.svg")
            self.assertIn("<svg", (self.folder / "today.svg").read_text())
        self.fails("render", name, "-o", "site/loop.svg", saying="loop.svg: Too many levels of symbolic links")
        self.fails("render", name, "-o", "site/lost.svg", saying="lost.svg: No such file or directory")
        self.assertEqual([path.is_symlink() for path in site.iterdir()], [True] * 4)

    def test_a_failed_write_leaves_the_old_file(self):
        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        name = self.save(GOOD)
        (self.folder / "out.svg").write_text("old")
        self.fails("render", name, "-o", "out.svg", saying="out.svg: File too large", preexec_fn=limit_file_size)
        self.assertEqual((self.folder / "out.svg").read_text(), "old")
