"""Real Office files, where a corpus of them lies beside the project."""

import json

from tests.support.command import SHARED, CommandTest, needs_corpus

CORPUS = SHARED / "corpus/office"


@needs_corpus
class OfficeCorpusTest(CommandTest):
    def test_every_file_is_drawn_and_extracted(self):
        files = sorted(CORPUS.glob("*/*.[pdx][pol][tcs]x"))
        self.assertGreater(len(files), 100)
        for file in files:
            with self.subTest(file.name):
                self.limn("render", file, "--page", "all", "-o", "%d.svg")
                self.assertTrue(json.loads(self.limn("extract", file, "--format", "json").stdout)["pages"])

    def test_an_embedded_visio_drawing_is_read(self):
        pages = json.loads(self.limn("extract", next(CORPUS.glob("*/*-VoQ.docx")), "--format", "json").stdout)["pages"]
        self.assertTrue(any(page["edges"] for page in pages))
