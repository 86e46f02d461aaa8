"""How alike two pictures of a page are, from 0 to 1. docs/fidelity.md describes the measure."""

from dataclasses import dataclass
from typing import Any

import numpy
from numpy.typing import NDArray

from bench.fidelity.pixels import WHITE, Mask, Pixels, any_channel, crop_to_ink, ink

REACH = 2  # How far away, in pixels, the other picture may have a pixel's colour.
LEVELS = 32  # How far a channel may lie outside the other picture's range there.
SPREAD = 3  # A stray pixel spoils those within this distance.
CONTRAST = 24  # A pixel is detail if a channel varies by more than this within REACH of it.
COARSE = 4  # The first search for the best overlay is on pictures that are this many times smaller.
MARGIN = 8

Plane = NDArray[numpy.float32]


@dataclass
class Comparison:
    """The two pictures as they were laid over each other, and the outcome."""

    reference: Pixels
    picture: Pixels
    spoilt: Mask
    score: float


def around(values: NDArray[Any], distance: int, combine: numpy.ufunc) -> NDArray[Any]:
    """Combines each value with those in the square that reaches `distance` from it."""
    result = values
    for _ in range(distance):
        rows = result.copy()
        combine(rows[1:], result[:-1], out=rows[1:])
        combine(rows[:-1], result[1:], out=rows[:-1])
        result = rows.copy()
        combine(result[:, 1:], rows[:, :-1], out=result[:, 1:])
        combine(result[:, :-1], rows[:, 1:], out=result[:, :-1])
    return result


def soften(pixels: Pixels) -> NDArray[numpy.int16]:
    """Weights of 1, 2, 1 in both directions, which hide how a rasteriser spreads a line over pixels."""
    wide = numpy.pad(pixels, ((1, 1), (1, 1), (0, 0)), "edge").astype(numpy.int16)
    rows = wide[:-2] + 2 * wide[1:-1] + wide[2:]
    soft: NDArray[numpy.int16] = (rows[:, :-2] + 2 * rows[:, 1:-1] + rows[:, 2:]) // 16
    return soft


def outlines(pixels: Pixels) -> Plane:
    grey = numpy.pad(pixels[..., 1], 1, constant_values=WHITE)
    contrast: Plane = (around(grey, 1, numpy.maximum) - around(grey, 1, numpy.minimum)).astype(numpy.float32)
    return contrast


def shrink(plane: Plane) -> Plane:
    padded = numpy.pad(plane, ((0, -plane.shape[0] % COARSE), (0, -plane.shape[1] % COARSE)))
    small: Plane = padded.reshape(padded.shape[0] // COARSE, COARSE, -1, COARSE).sum(axis=(1, 3))
    return small


def coarse_shift(fixed: Plane, moved: Plane) -> tuple[int, int]:
    """The peak of the cross-correlation."""
    fixed, moved = shrink(fixed), shrink(moved)
    size = (fixed.shape[0] + moved.shape[0], fixed.shape[1] + moved.shape[1])
    spectrum = numpy.fft.rfft2(fixed, size) * numpy.fft.rfft2(moved[::-1, ::-1], size)
    down, right = divmod(int(numpy.fft.irfft2(spectrum, size).argmax()), size[1])
    return (down - moved.shape[0] + 1) * COARSE, (right - moved.shape[1] + 1) * COARSE


def overlap(fixed: Plane, moved: Plane, down: int, right: int) -> float:
    fixed = fixed[max(down, 0) :, max(right, 0) :]
    moved = moved[max(-down, 0) :, max(-right, 0) :]
    height, width = min(fixed.shape[0], moved.shape[0]), min(fixed.shape[1], moved.shape[1])
    return float(numpy.einsum("ij,ij->", fixed[:height, :width], moved[:height, :width]))


def best_shift(reference: Pixels, picture: Pixels) -> tuple[int, int]:
    """How far down and to the right the picture must move for most of its outlines to lie on the reference's."""
    fixed, moved = outlines(reference), outlines(picture)
    down, right = coarse_shift(fixed, moved)
    steps = range(1 - COARSE, COARSE)
    shifts = [(down + rows, right + columns) for rows in steps for columns in steps]
    return max(shifts, key=lambda shift: overlap(fixed, moved, *shift))


def overlay(reference: Pixels, picture: Pixels, down: int, right: int) -> tuple[Pixels, Pixels]:
    """Both on sheets of one size, which hold all of either."""
    placed = [(reference, max(-down, 0), max(-right, 0)), (picture, max(down, 0), max(right, 0))]
    height = max(top + pixels.shape[0] for pixels, top, _ in placed)
    width = max(left + pixels.shape[1] for pixels, _, left in placed)

    sheets = []
    for pixels, top, left in placed:
        rows = (MARGIN + top, MARGIN + height - top - pixels.shape[0])
        columns = (MARGIN + left, MARGIN + width - left - pixels.shape[1])
        sheets.append(numpy.pad(pixels, (rows, columns, (0, 0)), constant_values=WHITE))
    return sheets[0], sheets[1]


def unspoilt_share(counted: Mask, spoilt: Mask) -> float:
    return 1 - numpy.count_nonzero(counted & spoilt) / max(numpy.count_nonzero(counted), 1)


def compare_in_place(reference: Pixels, picture: Pixels) -> Comparison:
    first, second = soften(reference), soften(picture)

    stray = numpy.zeros(reference.shape[:2], bool)
    detail = numpy.zeros(reference.shape[:2], bool)
    for one, other in ((first, second), (second, first)):
        lowest, highest = around(other, REACH, numpy.minimum), around(other, REACH, numpy.maximum)
        stray |= any_channel((one < lowest - LEVELS) | (one > highest + LEVELS))
        detail |= any_channel(highest - lowest > CONTRAST)

    spoilt = around(stray, SPREAD, numpy.logical_or)
    score = min(unspoilt_share(detail, spoilt), unspoilt_share(ink(reference) | ink(picture), spoilt))
    return Comparison(reference, picture, spoilt, score)


def compare(reference: Pixels, picture: Pixels) -> Comparison:
    """An export's margins often differ from the page's, so the best of three overlays counts."""
    reference, picture = crop_to_ink(reference), crop_to_ink(picture)
    top_left = (0, 0)
    bottom_right = (reference.shape[0] - picture.shape[0], reference.shape[1] - picture.shape[1])
    shifts = sorted({best_shift(reference, picture), top_left, bottom_right})
    comparisons = (compare_in_place(*overlay(reference, picture, *shift)) for shift in shifts)
    return max(comparisons, key=lambda comparison: comparison.score)


def sheet(comparison: Comparison) -> Pixels:
    """Side by side: the reference, the picture, and the picture in pale with what is spoilt in red."""
    marked = WHITE - (WHITE - comparison.picture) // 4
    marked[comparison.spoilt] = (WHITE, 0, 0)
    return numpy.hstack([comparison.reference, comparison.picture, marked.astype(numpy.uint8)])
