"""Real old files are the same drawings after they are converted, and other programs read them."""

import os
import subprocess
import zipfile

from xmlschema import XMLSchema11

from tests.cli.test_recalc_corpus import faults
from tests.support.command import SHARED, CommandTest, needs_corpus

OLD_FILES = sorted([*SHARED.glob("corpus/*/*/*.vs[dst]"), *SHARED.glob("corpus/*/*/*.v[dst]x")])
IS_WHOLE = bool(os.environ.get("LIMN_WHOLE_CORPUS"))

# Where the schema contradicts every file that Visio writes.
SCHEMA_SLIPS = (
    "}space' attribute not allowed",
    "relationships}id' attribute not allowed",
    "'T' attribute not allowed",
    "character data between child elements",
)


@needs_corpus
class Corpus(CommandTest):
    def convert(self, path):
        output = self.folder / ("out.vssx" if path.suffix == ".vss" else "out.vsdx")
        self.limn("convert", path, "-o", output)
        return output

    def test_converted_files_draw_and_mean_the_same(self):
        for path in OLD_FILES if IS_WHOLE else OLD_FILES[::9]:
            with self.subTest(path.name):
                output = self.convert(path)
                old, new = (
                    self.limn("render", name, "--format", "png", "--dpi", "20", "-o", "-", text=False).stdout
                    for name in (path, output)
                )
                self.assertTrue(old == new)
                reader = "vss2raw" if output.suffix == ".vssx" else "vsd2raw"
                self.assertEqual(subprocess.run([reader, output], capture_output=True, check=False).returncode, 0)

    def test_converted_files_follow_the_schema(self):
        schema = XMLSchema11(str(SHARED / "specs/VisioSchema15.xsd"), validation="lax")
        small = [path for path in OLD_FILES if path.stat().st_size < 40_000][::7]  # The validator is slow.
        self.assertTrue(small)
        for path in OLD_FILES if IS_WHOLE else small:
            with self.subTest(path.name), zipfile.ZipFile(self.convert(path)) as package:
                for name in package.namelist():
                    if name.startswith("visio/") and name.endswith(".xml"):
                        found = {
                            reason
                            for reason, tag, _ in faults(schema, package.read(name))
                            if not tag.endswith("FaceName") and not any(slip in reason for slip in SCHEMA_SLIPS)
                        }
                        self.assertEqual(found, set(), name)
