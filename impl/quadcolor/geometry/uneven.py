"""Fit a grid whose columns and rows have unequal widths, by how the cells lie and not by size.

In a quadtree, a cell's two spans have one level, and two spans that make up a third are its halves.
That gives the levels. The lines then keep their order, so cells touch in the tree exactly when they
do in the plane.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import log2
from typing import NamedTuple

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.geometry.frame import Boxes, Fit, Frame, Ruler
from quadcolor.geometry.spans import TOP, Spans
from quadcolor.integers import Integers


class Sum(NamedTuple):
    """Spans of the kinds `parts` fill a span of the kind `whole`."""

    whole: int
    parts: list[int]


def fit_uneven(boxes: Boxes) -> Fit:
    """Fit a stretched grid. Raise if no stretching makes the cells those of a quadtree."""
    across = Spans("x", boxes.low[:, 0], boxes.high[:, 0], boxes.noise[0])
    down = Spans("y", boxes.low[:, 1], boxes.high[:, 1], boxes.noise[1])
    kinds_across, kinds_down = _kinds(across, down)
    size = _sizes([across, down], [kinds_across, kinds_down])
    x_lines = _positions_of_lines(across, kinds_across, size)
    y_lines = _positions_of_lines(down, kinds_down, size)
    depth = (int(max(x_lines[-1], y_lines[-1])) - 1).bit_length()
    left = x_lines[across.start][across.of_cell]
    right = x_lines[across.end][across.of_cell]
    bottom = y_lines[down.start][down.of_cell]
    levels_up = np.bitwise_count(right - left - 1).astype(np.int64)
    frame = Frame(
        Ruler(x_lines << MAX_LEVEL - depth, across.coordinates),
        Ruler(y_lines << MAX_LEVEL - depth, down.coordinates),
    )
    said = "the grid has unequal widths, so the levels are taken from how the cells lie"
    assumed = (said, *across.assumed, *down.assumed)
    return Fit(depth - levels_up, left >> levels_up, bottom >> levels_up, frame, assumed)


def _kinds(across: Spans, down: Spans) -> tuple[list[int], list[int]]:
    """Number the spans of both axes, so that those that cells tie to one level have one number."""
    first_down = len(across.row)
    kind = np.arange(first_down + len(down.row))
    a, b = across.of_cell, first_down + down.of_cell  # the two spans of each cell
    while (differ := kind[a] != kind[b]).any():
        a, b = a[differ], b[differ]
        np.minimum.at(kind, np.maximum(kind[a], kind[b]), np.minimum(kind[a], kind[b]))
        while (kind[kind] != kind).any():
            kind = kind[kind]
    return kind[:first_down].tolist(), kind[first_down:].tolist()


def _sizes(axes: list[Spans], kinds: list[list[int]]) -> dict[int, Fraction]:
    """Find the size of each kind. Where no sum forces one, the width beside it decides."""
    sums_with = defaultdict(list)
    likely_ratios = defaultdict(list)
    for axis, kind in zip(axes, kinds, strict=True):
        for each in _sums(axis, kind):
            for member in {each.whole, *each.parts}:
                sums_with[member].append(each)
        for a, b, ratio in _ratios_by_width(axis):
            likely_ratios[kind[a]].append((kind[b], ratio))
            likely_ratios[kind[b]].append((kind[a], 1 / ratio))
    size: dict[int, Fraction] = {}
    narrowest = kinds[0][int(np.argmin(axes[0].width))]
    forced = [(narrowest, Fraction(1))]
    guessed: list[tuple[int, Fraction]] = []
    while forced or guessed:
        member, value = (forced or guessed).pop()
        if member in size:
            continue
        size[member] = value
        for each in sums_with[member]:
            forced += _forced_by(each, size)
        for other, ratio in likely_ratios[member]:
            if other not in size:
                guessed.append((other, value * ratio))
    return size


def _sums(axis: Spans, kind: list[int]) -> Iterator[Sum]:
    for parent, spans in axis.inside.items():
        if parent != TOP and axis.is_filled(parent):
            yield Sum(kind[parent], [kind[span] for span in spans])


def _ratios_by_width(axis: Spans) -> Iterator[tuple[int, int, Fraction]]:
    """Yield spans a and b that are adjacent or nested, with the likely ratio of b to a."""

    def halvings(a: int, b: int) -> int:
        return round(log2(axis.width[a] / axis.width[b]))

    for parent, spans in axis.inside.items():
        for a, b in pairwise(spans):
            yield a, b, Fraction(2) ** -max(halvings(a, b), -MAX_LEVEL)
        if parent != TOP:
            for span in spans:
                yield parent, span, Fraction(2) ** -max(halvings(parent, span), 1)


def _forced_by(each: Sum, size: dict[int, Fraction]) -> Iterator[tuple[int, Fraction]]:
    """Yield the size that follows from a sum and the sizes known so far, if one does."""
    known = Fraction(sum(size.get(k, 0) for k in each.parts))
    unknown = [k for k in each.parts if k not in size]
    are_halves = len(each.parts) == 2
    unknown_are_equal = are_halves or len(set(unknown)) == 1
    if are_halves and len(unknown) == 1:
        yield unknown[0], known
    elif not unknown:
        yield each.whole, known
    elif unknown_are_equal and size.get(each.whole, 0) > known:
        yield unknown[0], (size[each.whole] - known) / len(unknown)


def _positions_of_lines(axis: Spans, kind: list[int], size: dict[int, Fraction]) -> Integers:
    """Place the lines of one axis, in units of the smallest kind."""
    unit = min(size.values())
    lengths = [size[k] / unit for k in kind]
    for span, length in enumerate(lengths):
        is_a_power_of_two = length.denominator == 1 and length.numerator.bit_count() == 1
        if not is_a_power_of_two:
            raise axis.misfit("do not halve", span)
    return axis.place_the_lines(list(map(int, lengths)))
