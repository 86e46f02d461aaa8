"""The list of pairs, and the scores that are recorded for them. docs/fidelity.md describes both files."""

import csv
from dataclasses import dataclass
from pathlib import Path

PAIRS_FILE = Path(__file__).with_name("pairs.tsv")
SCORES_FILE = Path(__file__).with_name("scores.tsv")
RENDERERS = ("limn", "libreoffice")
LIBREOFFICE_KINDS = ("vsdx", "vsd", "vdx")  # It is compared with limn on Visio's pages only.

# For each renderer, the score of each pair that it was tried on. None means that it drew nothing.
Scores = dict[str, dict[str, float | None]]
NOT_DRAWN = "fails"


@dataclass(frozen=True)
class Pair:
    """A page of a public file, and where Microsoft's picture of it is."""

    name: str
    kind: str
    repository: str
    commit: str
    path: str
    page: int
    dpi: int
    export: str
    export_page: int
    crop: str

    @property
    def is_pinned(self) -> bool:
        """Whether the list says exactly which bytes the export is."""
        return bool(self.export)

    @property
    def stored_picture(self) -> str:
        """The part of the file itself that is its export, if one is."""
        return self.export.removeprefix("part:") if self.export.startswith("part:") else ""


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))


def read_pairs(path: Path = PAIRS_FILE) -> list[Pair]:
    return [
        Pair(
            name=row["name"],
            kind=row["kind"],
            repository=row["repository"],
            commit=row["commit"],
            path=row["path"],
            page=int(row["page"]),
            dpi=int(row["dpi"]),
            export=row["export"],
            export_page=int(row["export_page"]),
            crop=row["crop"],
        )
        for row in read_table(path)
    ]


def read_scores(path: Path = SCORES_FILE) -> Scores:
    scores: Scores = {renderer: {} for renderer in RENDERERS}
    for row in read_table(path):
        for renderer in RENDERERS:
            if row[renderer]:
                scores[renderer][row["name"]] = None if row[renderer] == NOT_DRAWN else float(row[renderer])
    return scores


def spell(score: float | None) -> str:
    return NOT_DRAWN if score is None else f"{score:.3f}"


def write_scores(scores: Scores, pairs: list[Pair], path: Path = SCORES_FILE) -> None:
    lines = ["\t".join(["name", *RENDERERS])]
    for pair in pairs:
        cells = [spell(scores[renderer][pair.name]) if pair.name in scores[renderer] else "" for renderer in RENDERERS]
        lines.append("\t".join([pair.name, *cells]).rstrip())
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
