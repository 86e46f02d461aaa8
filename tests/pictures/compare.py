"""Draws the cases, and compares each with its reference picture."""

import subprocess
from pathlib import Path

import numpy
from PIL import Image

from tests.pictures.build import build
from tests.support.command import LIMN
from tools.pinned_fonts import pinned_environment

CASES = Path(__file__).parent

# Room for another version of Cairo or of a JPEG decoder to round differently, and no more.
LEVELS_ALLOWED = 8
PIXELS_ALLOWED = 3


def case_names():
    """Such as `line/caps`."""
    return sorted(str(path.relative_to(CASES).with_suffix("")) for path in CASES.glob("*/*.xml"))


def reference_path(name):
    return CASES / f"{name}.png"


def flat(name):
    return name.replace("/", "-")


def draw(cases, folder):
    """Takes each name's XML file. Returns each name's picture, and what limn said, which should be nothing."""
    drawings = []
    for name, case in cases.items():
        try:
            drawings.append(build(case, folder / flat(name)))
        except Exception as error:
            error.add_note(f"while building {case}")
            raise

    pictures = {name: folder / f"{flat(name)}.png" for name in cases}
    for picture in pictures.values():
        picture.unlink(missing_ok=True)
    command = [LIMN, "render", *drawings, "--page", "1", "-o", folder / "%s.png"]
    result = subprocess.run(command, env=pinned_environment(folder), capture_output=True, text=True, check=False)
    if result.returncode != 0:
        return pictures, f"{result.stderr}limn ended with status {result.returncode}\n"
    return pictures, result.stderr


def open_picture(path):
    with Image.open(path) as image:
        return image.convert("RGB")


def changed_pixels(reference, picture):
    """A mask, for two images of one size."""
    distance = numpy.abs(numpy.asarray(reference, dtype=int) - numpy.asarray(picture, dtype=int))
    return distance.max(axis=2) > LEVELS_ALLOWED


def difference(reference_file, picture_file):
    """In words, or None if the two agree."""
    if not picture_file.exists():
        return "was not drawn"
    if not reference_file.exists():
        return "has no reference picture"

    reference, picture = open_picture(reference_file), open_picture(picture_file)
    if reference.size != picture.size:
        return f"is {picture.width} by {picture.height} pixels, and was {reference.width} by {reference.height}"
    count = changed_pixels(reference, picture).sum()
    return f"differs in {count} pixels" if count > PIXELS_ALLOWED else None
