"""The scorer of bench/fidelity, and the scores that it has recorded."""

import dataclasses
import unittest
import zipfile

import numpy
from PIL import Image, ImageDraw

from bench.fidelity.figures import FIGURES, documents_with_figures
from bench.fidelity.pairs import Pair, read_pairs, read_scores
from bench.fidelity.reference import erase_page_edge
from bench.fidelity.renderers import libreoffice_page, write_drawing
from bench.fidelity.score import compare
from bench.fidelity.scoring import Outcome, Scorer
from bench.fidelity.sources import Clones, Collection
from tests.support.command import LIMN, SHARED, CommandTest, needs_corpus
from tests.support.diagram import approval, box, drawing
from tools.visio import Drawing, Page, write_package

PAIR = Pair("flow", "vsdx", "owner/name", "", "doc/flow.vsdx", page=1, dpi=96, export="", export_page=1, crop="")


def two_boxes(left=20, gap=40, second="blue", background="white"):
    image = Image.new("RGB", (400, 200), background)
    pen = ImageDraw.Draw(image)
    pen.rectangle((left, 50, left + 100, 150), "red")
    pen.rectangle((left + 100 + gap, 50, left + 200 + gap, 150), second)
    return numpy.array(image)


class Measure(unittest.TestCase):
    def score(self, **changes):
        return compare(two_boxes(), two_boxes(**changes)).score

    def test_other_margins_and_slight_differences_cost_nothing(self):
        self.assertEqual(self.score(left=97), 1)
        self.assertEqual(self.score(gap=42), 1)
        self.assertEqual(self.score(second="#1010f0"), 1)

    def test_a_blank_page_scores_nothing(self):
        self.assertEqual(compare(two_boxes(), numpy.full((200, 400, 3), 255, numpy.uint8)).score, 0)

    def test_one_wrong_box_of_two_costs_half(self):
        self.assertAlmostEqual(self.score(second="white"), 0.5, delta=0.02)
        self.assertAlmostEqual(self.score(second="green"), 0.5, delta=0.02)
        self.assertAlmostEqual(compare(two_boxes(second="white"), two_boxes()).score, 0.5, delta=0.02)

    def test_a_box_that_is_out_of_place_costs_something(self):
        self.assertLess(self.score(gap=48), 0.8)

    def test_a_large_background_does_not_hide_what_is_missing(self):
        self.assertLess(compare(two_boxes(background="grey"), two_boxes(background="grey", second="grey")).score, 0.85)

    def test_a_line_along_the_edge_is_erased_and_a_background_is_not(self):
        framed = two_boxes()
        framed[0] = framed[:, -2:] = 0
        erase_page_edge(framed)
        self.assertTrue(numpy.array_equal(framed, two_boxes()))

        grey = two_boxes(background="grey")
        erase_page_edge(grey)
        self.assertTrue(numpy.array_equal(grey, two_boxes(background="grey")))

    def test_a_page_falls_when_it_scores_less_or_is_not_drawn(self):
        for score, has_fallen in {0.95: False, 0.897: False, 0.896: True, None: True}.items():
            self.assertEqual(Outcome(PAIR, score).has_fallen({"flow": 0.9}), has_fallen, score)


class FromClones(CommandTest):
    """limn's own PDF and SVG stand in for Visio's exports."""

    def git(self, *arguments):
        settings = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        return self.tool("git", "-C", "owner/name", *settings, *arguments).strip()

    def commit(self):
        self.git("add", "--all")
        self.git("commit", "-m", "Change")
        return self.git("rev-parse", "HEAD")

    def score(self, **fields):
        return Scorer(Clones(self.folder), LIMN, self.folder / "work").score(dataclasses.replace(PAIR, **fields))

    def test_exports_are_found_in_the_history(self):
        (self.folder / "owner/name/doc").mkdir(parents=True)
        self.git("init")
        source = self.save(approval(), "owner/name/doc/flow.vsdx")
        first = self.commit()
        self.assertIn("has no doc/flow.pdf", self.score(commit=first).problem)

        self.limn("render", source, "-o", "owner/name/doc/flow.pdf")
        self.limn("render", source, "-o", "owner/name/other.svg", "--text", "outlines")
        self.commit()
        exports = [self.git("rev-parse", f"HEAD:{path}") for path in ("doc/flow.pdf", "other.svg")]
        self.git("rm", "other.svg")
        self.save(drawing(box(1, "Changed", 2, 2)), source)
        last = self.commit()

        for export in [*exports, ""]:
            outcome = self.score(commit=first, export=export)
            self.assertEqual(outcome.problem, "")
            self.assertGreater(outcome.score, 0.98, export)
            self.assertLess(self.score(commit=last, export=export).score, 0.2, export)
        self.assertTrue(self.score(commit=first, export="0" * 40).is_missing)

        no_such_page = self.score(commit=first, page=2)
        self.assertEqual((no_such_page.score, no_such_page.is_missing), (None, False))

    def test_a_stored_picture_is_kept_from_the_renderer(self):
        write_package(self.folder / "in.zip", {"picture.png": b"the answer", "chart.xml": b"the question"})
        pair = dataclasses.replace(PAIR, export="part:picture.png")
        with zipfile.ZipFile(write_drawing((self.folder / "in.zip").read_bytes(), pair, self.folder)) as copy:
            self.assertEqual(Image.open(copy.open("picture.png")).size, (1, 1))
            self.assertEqual(copy.read("chart.xml"), b"the question")

    def test_libreoffice_has_background_pages_last(self):
        path = self.folder / self.save(Drawing([Page("Back", attributes='Background="1"'), Page("Front")]))
        self.assertEqual([libreoffice_page(path, page) for page in (1, 2)], [2, 1])


class Records(CommandTest):
    def test_each_pair_has_a_record_and_counts_in_one_figure(self):
        pairs = read_pairs()
        names = sorted(pair.name for pair in pairs)
        self.assertEqual(sorted(read_scores()["limn"]), names)
        self.assertEqual(sorted(name for figure in FIGURES for name in figure.names(pairs)), names)

    def test_the_manual_has_the_means_of_the_records(self):
        for path, text in documents_with_figures(read_pairs(), read_scores()).items():
            self.assertEqual(path.read_text(encoding="utf-8"), text, "scripts/fidelity --record rewrites the figures")

    @needs_corpus
    def test_every_fourth_page_holds_its_score(self):
        records = read_scores()["limn"]
        sample = [pair for pair in read_pairs()[::4] if records[pair.name] is not None]
        outcomes = Scorer(Collection(SHARED / "corpus"), LIMN, self.folder).score_all(sample)
        report = [each.describe(records) for each in outcomes if each.is_missing or each.has_fallen(records)]
        self.assertFalse(report, "\n".join(["scripts/fidelity --sheets DIR NAME shows where:", *report]))
