"""Pictures as arrays of rows, columns and three channels, on white."""

from pathlib import Path
from typing import IO

import numpy
from numpy.typing import NDArray
from PIL import Image

Pixels = NDArray[numpy.uint8]
Mask = NDArray[numpy.bool_]

WHITE = 255
PAPER_LEVELS = 12  # A pixel that is no further than this from white is paper, and any other is ink.

# The pictures are this program's own, and a poster at three times its size passes Pillow's limit.
Image.MAX_IMAGE_PIXELS = None


def load(file: Path | IO[bytes], reduction: int = 1) -> Pixels:
    with Image.open(file) as image:
        if image.mode == "RGB":
            return numpy.array(image.reduce(reduction))
        paper = Image.new("RGBA", image.size, "white")
        return numpy.array(Image.alpha_composite(paper, image.convert("RGBA")).convert("RGB").reduce(reduction))


def save(pixels: Pixels, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".part")
    Image.fromarray(pixels).save(unfinished, "PNG", compress_level=1)
    unfinished.replace(path)


def any_channel(mask: Mask) -> Mask:
    either: Mask = mask[..., 0] | mask[..., 1] | mask[..., 2]
    return either


def ink(pixels: Pixels) -> Mask:
    return any_channel(pixels < WHITE - PAPER_LEVELS)


def crop_to_ink(pixels: Pixels) -> Pixels:
    inked = ink(pixels)
    rows, columns = numpy.flatnonzero(inked.any(axis=1)), numpy.flatnonzero(inked.any(axis=0))
    if len(rows) == 0:
        return pixels[:1, :1]
    return pixels[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
