"""Real binary Visio files."""

import json

from tests.support.command import SHARED, CommandTest, needs_corpus

CORPUS = SHARED / "corpus"

# Visio saved each of these as .vsdx too, with no edit in between.
TWINS = ["1981-91_Suzuki_FA50_Shuttle", "AdvWorksOLTPSchemaVisio", "EuropeWeather2", "connected-highlight"]


def walk(shapes):
    for shape in shapes:
        yield shape["id"], shape.get("text"), [(item["name"], item["value"]) for item in shape.get("data", [])]
        yield from walk(shape.get("shapes", []))


@needs_corpus
class Corpus(CommandTest):
    def test_all_are_drawn(self):
        files = sorted(CORPUS.glob("v*/*/*.vs[dst]"))
        self.assertGreater(len(files), 100)
        for number, path in enumerate(files):
            (self.folder / f"{number}{path.suffix}").symlink_to(path)
        names = [path.name for path in self.folder.iterdir()]
        said = self.limn("render", *names, "--page", "all", "--text", "system", "-o", "%s-%d.svg").stderr
        self.assertNotRegex(said, "drawing is damaged|is missing|left out")

    def test_the_properties_are_those_of_the_twin(self):
        path = CORPUS / "vsd/LibreOffice+libvisio/dwg.vsd"
        old, new = (json.loads(self.limn("info", f, "--json").stdout)["properties"] for f in (path, f"{path}x"))
        self.assertTrue(old["creator"])
        for name in ("title", "creator", "subject", "company"):
            self.assertEqual(old.get(name), new.get(name), name)

    def meaning(self, path):
        pages = json.loads(self.limn("extract", path, "--format", "json").stdout)["pages"]
        edges = [sorted((edge.get("from", ""), edge.get("to", "")) for edge in page.get("edges", [])) for page in pages]
        return [list(walk(page["shapes"])) for page in pages], edges

    def test_twins_agree_in_text_data_and_edges(self):
        for name in TWINS:
            with self.subTest(name):
                path = CORPUS / f"vsd/nbelyh+svgpublishdemo/{name}.vsd"
                self.assertEqual(self.meaning(path), self.meaning(path.with_suffix(".vsdx")))
