"""Shows which pictures differ from their references, or accepts them as the new references."""

import argparse
import sys

from PIL import Image, ImageDraw

from tests.pictures.compare import CASES, case_names, changed_pixels, difference, draw, open_picture, reference_path
from tests.support.command import ROOT

FOLDER = ROOT / "build/pictures"
GAP, CAPTION_HEIGHT, SHEET_WIDTH = 6, 14, 1500


def choose(words):
    names = case_names()
    chosen = set()
    for word in words:
        matches = [name for name in names if word.rstrip("/") in (name, name.split("/")[0])]
        if not matches:
            sys.exit(f"No case or folder of tests/pictures is named {word}.")
        chosen.update(matches)
    return sorted(chosen) or names


def before_and_after(name, picture_file):
    """Captioned images: the reference, today's picture, and the pixels that changed."""
    picture = open_picture(picture_file)
    if not reference_path(name).exists():
        return [(f"{name}: new", picture)]

    reference = open_picture(reference_path(name))
    row = [(f"{name}: reference", reference), ("now", picture)]
    if reference.size == picture.size:
        marked = Image.blend(picture, Image.new("RGB", picture.size, "white"), 0.8)
        marked.paste("red", mask=Image.fromarray(changed_pixels(reference, picture)))
        row.append(("changed", marked))
    return row


def save_sheet(groups, path):
    """Lays groups of captioned images out in lines. A group stays on one line."""
    placed = []
    x, y, bottom = GAP, GAP, 0
    for group in groups:
        if x + sum(image.width + GAP for _, image in group) > SHEET_WIDTH:
            x, y = GAP, bottom + GAP
        for caption, image in group:
            placed.append((x, y, caption, image))
            x += image.width + GAP
            bottom = max(bottom, y + CAPTION_HEIGHT + image.height)

    sheet = Image.new("RGB", (SHEET_WIDTH, bottom + GAP), "#dddddd")
    for x, y, caption, image in placed:
        ImageDraw.Draw(sheet).text((x, y), caption, "black")
        sheet.paste(image, (x, y + CAPTION_HEIGHT))
    sheet.save(path)
    print(f"See {path}")


def main():
    parser = argparse.ArgumentParser(prog="scripts/pictures", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a case (line/caps) or a folder (line); default: all")
    parser.add_argument("--accept", action="store_true", help="make the pictures that differ the references")
    parser.add_argument("--sheet", action="store_true", help="also put all the chosen pictures on one sheet")
    options = parser.parse_args()

    pictures, messages = draw({name: CASES / f"{name}.xml" for name in choose(options.names)}, FOLDER)
    print(messages, end="", file=sys.stderr)
    drawn = {name: picture for name, picture in pictures.items() if picture.exists()}
    if options.sheet:
        save_sheet([[(name, open_picture(picture))] for name, picture in drawn.items()], FOLDER / "sheet.png")

    changed = []
    for name, picture in pictures.items():
        words = difference(reference_path(name), picture)
        if words:
            print(name, words)
            changed.append(name)
    print(f"{len(changed)} of {len(pictures)} pictures differ.")

    differences = FOLDER / "differences.png"
    differences.unlink(missing_ok=True)
    if changed:
        save_sheet([before_and_after(name, drawn[name]) for name in changed if name in drawn], differences)

    if messages:
        sys.exit("A case must be drawn without a warning or an error, so nothing is accepted.")
    if options.accept:
        for name in changed:
            open_picture(pictures[name]).save(reference_path(name), optimize=True)
        print(f"Accepted {len(changed)}.")
    elif changed:
        sys.exit(1)


if __name__ == "__main__":
    main()
