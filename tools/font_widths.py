"""Turn src/text/font_widths.tsv into the C table that font_widths.h declares.

Usage: font_widths.py font_widths.tsv OUT.c
"""

import sys
from pathlib import Path

STYLES = {"regular": (False, False), "bold": (True, False), "italic": (False, True), "bold italic": (True, True)}

# In nearly every font the characters of each group have one advance, so one that is known gives the others.
ALIKE = (
    "0123456789",
    " \u00a0",
    "()",
    "[]",
    "{}",
    ",.",
    ":;",
    "+<=>±×÷",
    "‘’",
    "“”",
    "bdpq",
    "hnu",
    "OQØ",
    # Latin letters, and the Cyrillic and Greek ones that have their form.
    *("AАΑ", "BВΒ", "CС", "EЕΕ", "HНΗП", "KΚ", "MМΜ", "OОΟ", "PРΡ", "TТΤ", "XХΧ"),
    *("aа", "cс", "eе", "oоο", "pр", "xх", "yу"),
)


def read_advances(text: str) -> dict[str, int]:
    advances = {}
    for group in text.split(" "):
        advance, characters = group.split(":", 1)
        for character in characters.replace("␣", " "):
            advances[character] = int(advance)
    return advances


def complete(advances: dict[str, int]) -> dict[str, int]:
    result = dict(advances)
    for group in ALIKE:
        known = [result[character] for character in group if character in result]
        if known:
            usual = max(known, key=known.count)
            result = dict.fromkeys(group, usual) | result
    return result


def main(source: Path, target: Path) -> None:
    arrays, faces = [], []
    rows = [line.split("\t") for line in source.read_text("utf-8").splitlines() if line and not line.startswith("#")]
    for number, (family, style, text) in enumerate(rows):
        advances = sorted(complete(read_advances(text)).items())
        entries = ", ".join(f"{{{ord(character)}, {advance}}}" for character, advance in advances)
        arrays.append(f"static const struct font_advance face_{number}[] = {{{entries}}};")
        bold, italic = (str(flag).lower() for flag in STYLES[style])
        faces.append(f'    {{"{family}", {bold}, {italic}, face_{number}, {len(advances)}}},')

    table = ["const struct font_widths measured_faces[] = {", *faces, "    {0},", "};"]
    target.write_text("\n".join(['#include "text/font_widths.h"', *arrays, *table, ""]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
