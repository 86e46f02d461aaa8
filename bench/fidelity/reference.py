"""Makes the reference picture of a page from Microsoft's export of it."""

import hashlib
import io
import subprocess
import zipfile
from pathlib import Path

import numpy

from bench.fidelity.pairs import Pair
from bench.fidelity.pixels import WHITE, Pixels, ink, load, save
from bench.fidelity.sources import MissingError, Source

# Poppler widens a thin line to a whole pixel. Drawn larger and then reduced, the line has its true shade.
ENLARGEMENT = 3

# The line that Visio's PDFs often have along the page's edge: its greatest width in pixels, and how much of a side
# it covers at least.
EDGE_WIDTH = 2
EDGE_SHARE = 0.9

Environment = dict[str, str]


def rasterise(command: list[str], content: bytes, environment: Environment) -> io.BytesIO:
    result = subprocess.run(command, input=content, env=environment, capture_output=True, check=False)
    if result.returncode != 0:
        raise MissingError(f"{command[0]} failed: {result.stderr.decode(errors='replace').strip()}")
    return io.BytesIO(result.stdout)


def pdf_page(pdf: bytes, page: int, dpi: int, environment: Environment) -> Pixels:
    command = ["pdftoppm", "-r", str(dpi * ENLARGEMENT), "-f", str(page), "-l", str(page), "-"]
    return load(rasterise(command, pdf, environment), ENLARGEMENT)


def erase_page_edge(pixels: Pixels) -> None:
    """A side is erased where a line runs along it with paper inside. A background that reaches the edge stays."""
    sides = [numpy.rot90(pixels, turns) for turns in range(4)]
    for side in sides:
        inked = ink(side[: EDGE_WIDTH + 1])
        if inked[:EDGE_WIDTH].any(axis=0).mean() > EDGE_SHARE and inked[EDGE_WIDTH].mean() < EDGE_SHARE:
            side[:EDGE_WIDTH] = WHITE


def draw_export(export: bytes, pair: Pair, environment: Environment) -> Pixels:
    if export.startswith(b"\x89PNG"):
        return load(io.BytesIO(export))
    if not export.startswith(b"%PDF"):
        command = ["rsvg-convert", "--unlimited", "--dpi-x", str(pair.dpi), "--dpi-y", str(pair.dpi)]
        return load(rasterise(command, export, environment))

    pixels = pdf_page(export, pair.export_page, pair.dpi, environment)
    if pair.crop:
        left, top, width, height = map(int, pair.crop.split())
        return pixels[top : top + height, left : left + width]
    erase_page_edge(pixels)
    return pixels


def reference_picture(pair: Pair, source: Source, cache: Path, environment: Environment) -> Pixels:
    if pair.stored_picture:
        with zipfile.ZipFile(io.BytesIO(source.drawing(pair))) as package:
            return load(io.BytesIO(package.read(pair.stored_picture)))

    # A picture is kept for as long as its export, its pair, the fonts and this file stay the same.
    export = source.export(pair)
    recipe = repr(pair).encode() + Path(environment["FONTCONFIG_FILE"]).read_bytes() + Path(__file__).read_bytes()
    kept = cache / f"{pair.name}-{hashlib.sha256(export + recipe).hexdigest()[:12]}.png"
    if not kept.exists():
        save(draw_export(export, pair, environment), kept)
    return load(kept)
