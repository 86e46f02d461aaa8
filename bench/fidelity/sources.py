"""Where a pair's files are found: in clones of the repositories, or in a collection of copies."""

import hashlib
import subprocess
from pathlib import Path, PurePosixPath
from typing import Protocol

from bench.fidelity.pairs import Pair, read_table


class MissingError(Exception):
    """A pair can't be scored, through no fault of the renderer's."""


class Source(Protocol):
    def drawing(self, pair: Pair) -> bytes:
        ...

    def export(self, pair: Pair) -> bytes:
        """A PDF, an SVG, or a PNG at the pair's resolution."""


class Clones:
    """A folder that holds each repository, with its history, as OWNER/NAME."""

    def __init__(self, folder: Path):
        self.folder = folder

    def git(self, pair: Pair, *arguments: str) -> bytes:
        clone = self.folder / pair.repository
        if not clone.is_dir():
            raise MissingError(f"there is no clone at {clone}")
        result = subprocess.run(["git", "--literal-pathspecs", "-C", str(clone), *arguments], capture_output=True)
        if result.returncode != 0:
            raise MissingError(f"{clone}: {result.stderr.decode(errors='replace').strip()}")
        return result.stdout

    def drawing(self, pair: Pair) -> bytes:
        return self.git(pair, "cat-file", "blob", f"{pair.commit}:{pair.path}")

    def export(self, pair: Pair) -> bytes:
        if pair.is_pinned:
            return self.git(pair, "cat-file", "blob", pair.export)

        beside = str(PurePosixPath(pair.path).with_suffix(".pdf"))
        for history in (pair.commit, "--all"):
            commit = self.git(pair, "log", "-1", "--format=%H", "--diff-filter=AM", history, "--", beside)
            if commit:
                return self.git(pair, "cat-file", "blob", f"{commit.decode().strip()}:{beside}")
        raise MissingError(f"its export is not pinned, and {pair.repository} has no {beside}")


def blob_id(content: bytes) -> str:
    """What `git hash-object` gives."""
    return hashlib.sha1(b"blob %d\0" % len(content) + content).hexdigest()


class Collection:
    """Folders of copies, each with a MANIFEST.tsv of their origins and a pairs.tsv of their exports and pictures."""

    def __init__(self, folder: Path):
        self.copies: dict[tuple[str, str, str, int], tuple[Path, Path, Path]] = {}
        for table in sorted(folder.glob("*/pairs.tsv")):
            origins = {row["file"]: row for row in read_table(table.with_name("MANIFEST.tsv"))}
            for row in read_table(table):
                # A file that stores its own export is listed in that column as it was published.
                drawing = row["source"] if row["source"] in origins else row["export"]
                origin = origins[drawing]
                key = (origin["repo"], origin["commit"], origin["original_path"], int(row["page"]))
                here = table.parent
                self.copies[key] = (here / drawing, here / row["export"], here / row["reference"])

    def files(self, pair: Pair) -> tuple[Path, Path, Path]:
        key = (pair.repository, pair.commit, pair.path, pair.page)
        if key not in self.copies:
            raise MissingError("the collection has no copy of it")
        return self.copies[key]

    def drawing(self, pair: Pair) -> bytes:
        drawing, _, _ = self.files(pair)
        return drawing.read_bytes()

    def export(self, pair: Pair) -> bytes:
        _, export, picture = self.files(pair)
        if not pair.is_pinned:
            return picture.read_bytes()
        content = export.read_bytes()
        if blob_id(content) != pair.export:
            raise MissingError(f"{export} is not the export that the list pins")
        return content
