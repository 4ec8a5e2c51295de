"""Fit a grid whose columns and rows have unequal widths, by how the cells lie and not by size.

Along each axis the sides fall on some lines, and each cell spans from one to another. In a quadtree
two spans are nested or apart, a cell's two spans have one level, and two spans that make up a third
are its halves. That gives the levels. The lines are then numbered in their order, so cells touch
in the tree exactly when they do in the plane.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import log2

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import Cause, InputError
from quadcolor.geometry.frame import Boxes, Fit, Frame, Reals, Ruler
from quadcolor.geometry.precision import closed_gaps, tolerance
from quadcolor.integers import Integers

TOP = -1  # the parent of the spans that lie in no other


class _Spans:
    """The distinct spans along one axis, ordered so that each comes before those inside it."""

    def __init__(self, name: str, low: Reals, high: Reals, noise: float) -> None:
        self.name = name
        finest = float((high - low).min())
        values, place = np.unique(np.concatenate((low, high)), return_inverse=True)
        is_new = np.diff(values, prepend=-np.inf) > tolerance(noise, finest)
        first, last = values[is_new], values[np.roll(is_new, -1)]
        self.coordinates = (first + last) / 2
        count = len(first)
        self.assumed = closed_gaps(name, float((last - first).max()), noise, finest)
        start, end = (np.cumsum(is_new) - 1)[place].reshape(2, -1)
        _, self.row, self.of_cell = np.unique(start * count - end, True, True)
        self.start = start[self.row].tolist()
        self.end = end[self.row].tolist()
        self.width = (high - low)[self.row].tolist()
        self.inside: dict[int, list[int]] = defaultdict(list)
        around: list[int] = []
        for span in range(len(self.row)):
            while around and self.end[around[-1]] <= self.start[span]:
                around.pop()
            if self.start[span] == self.end[span] or (
                around and self.end[span] > self.end[around[-1]]
            ):
                raise self.misfit("are out of step", span, *around[-1:])
            self.inside[around[-1] if around else TOP].append(span)
            around.append(span)

    def misfit(self, how: str, *spans: int) -> InputError:
        rows = sorted(int(self.row[span]) for span in spans)
        problem = f"the sides {how} along {self.name}; the cells form no quadtree"
        return InputError(problem, rows, cause=Cause.OFF_THE_GRID)

    def runs(self, parent: int) -> list[list[int]]:
        """The spans inside one, in runs that have no gap."""
        spans = self.inside.get(parent, [])
        runs = [spans[:1]] if spans else []
        for before, span in pairwise(spans):
            if self.end[before] != self.start[span]:
                runs.append([])
            runs[-1].append(span)
        return runs

    def is_filled(self, parent: int) -> bool:
        run, *more = self.runs(parent)
        ends = self.start[run[0]], self.end[run[-1]]
        return not more and ends == (self.start[parent], self.end[parent])

    def number_the_lines(self, size: list[int]) -> Integers:
        """Put each run at the first place where its spans start at multiples of their sizes."""
        at: dict[int, int] = {}
        for parent in (TOP, *range(len(size))):
            free = -1 if parent == TOP else at[self.start[parent]]
            for run in self.runs(parent):
                lengths = [size[span] for span in run]
                before = sum(lengths[: lengths.index(max(lengths))])
                place = free + 1 + -(free + 1 + before) % max(lengths)
                if self.end[run[-1]] in at:
                    place = at[self.end[run[-1]]] - sum(lengths)
                if self.start[run[0]] in at:
                    place = at[self.start[run[0]]]
                elif place <= free:
                    raise self.misfit("do not fit", run[0], parent)
                for span in run:
                    at[self.start[span]], free = place, place + size[span]
                    gap_after = self.end[span] != self.end[parent]
                    is_inside = parent == TOP or free + gap_after <= at[self.end[parent]]
                    ends_right = at.setdefault(self.end[span], free) == free
                    if place % size[span] or not (is_inside and ends_right):
                        raise self.misfit("do not halve", span, *[parent] * (parent != TOP))
                    place = free
        if max(at.values()) > 2**MAX_LEVEL:
            raise self.misfit(f"need more than {MAX_LEVEL} levels", size.index(min(size)))
        return np.array([at[line] for line in range(len(self.coordinates))], np.int64)


def _kinds(across: _Spans, down: _Spans) -> list[list[int]]:
    """A number for each span of each axis, the same for those that cells tie to one level."""
    kind = np.arange(len(across.row) + len(down.row))
    a, b = across.of_cell, down.of_cell + len(across.row)
    while len(a := a[differ := kind[a] != kind[b]]):
        b = b[differ]
        np.minimum.at(kind, np.maximum(kind[a], kind[b]), np.minimum(kind[a], kind[b]))
        while (kind[kind] != kind).any():
            kind = kind[kind]
    return [kind[: len(across.row)].tolist(), kind[len(across.row) :].tolist()]


def _forced(
    whole: int, parts: list[int], size: dict[int, Fraction]
) -> Iterator[tuple[int, Fraction]]:
    """The sizes that follow from some kinds of span filling another."""
    known = sum(size.get(k, Fraction()) for k in parts)
    unknown = [k for k in parts if k not in size]
    if len(parts) == 2 and len(unknown) == 1:
        yield unknown[0], Fraction(known)
    elif not unknown:
        yield whole, Fraction(known)
    elif whole in size and (len(set(unknown)) == 1 or len(parts) == 2) and size[whole] > known:
        yield unknown[0], (size[whole] - known) / len(unknown)


def _sizes(axes: list[_Spans], kinds: list[list[int]]) -> dict[int, Fraction]:
    """The size of each kind. Where nothing forces one, the width beside it decides."""
    sums = defaultdict(list)
    likely = defaultdict(list)
    for axis, kind in zip(axes, kinds, strict=True):
        for parent, spans in axis.inside.items():
            if parent != TOP and axis.is_filled(parent):
                family = kind[parent], [kind[span] for span in spans]
                for member in {family[0], *family[1]}:
                    sums[member].append(family)
            for a, b in [*pairwise(spans), *((parent, span) for span in spans if parent != TOP)]:
                halvings = max(
                    round(log2(axis.width[a] / axis.width[b])), 1 if a == parent else -MAX_LEVEL
                )
                likely[kind[a]].append((kind[b], Fraction(2) ** -halvings))
                likely[kind[b]].append((kind[a], Fraction(2) ** halvings))
    size: dict[int, Fraction] = {}
    sure = [(kinds[0][int(np.argmin(axes[0].width))], Fraction(1))]
    guessed: list[tuple[int, Fraction]] = []
    while sure or guessed:
        member, value = (sure or guessed).pop()
        if member not in size:
            size[member] = value
            sure += [found for family in sums[member] for found in _forced(*family, size)]
            guessed += [
                (other, value * ratio) for other, ratio in likely[member] if other not in size
            ]
    return size


def fit_uneven(boxes: Boxes) -> Fit:
    """Raises if the cells are those of no quadtree, however its grid is stretched."""
    axes = [
        _Spans(name, boxes.low[:, k], boxes.high[:, k], boxes.noise[k])
        for k, name in enumerate("xy")
    ]
    kinds = _kinds(*axes)
    size = _sizes(axes, kinds)
    unit = min(size.values())
    lines = []
    for axis, kind in zip(axes, kinds, strict=True):
        lengths = [size[k] / unit for k in kind]
        for span, length in enumerate(lengths):
            if length.denominator != 1 or length.numerator.bit_count() != 1:
                raise axis.misfit("do not halve", span)
        lines.append(axis.number_the_lines(list(map(int, lengths))))
    depth = (max(int(each[-1]) for each in lines) - 1).bit_length()
    (x, right), (y, _) = (
        (at[axis.start][axis.of_cell], at[axis.end][axis.of_cell])
        for axis, at in zip(axes, lines, strict=True)
    )
    up = np.bitwise_count(right - x - 1).astype(np.int64)
    across, down = (
        Ruler(at << MAX_LEVEL - depth, axis.coordinates)
        for axis, at in zip(axes, lines, strict=True)
    )
    said = "the grid has unequal widths, so the levels are taken from how the cells lie"
    assumed = (said, *axes[0].assumed, *axes[1].assumed)
    return Fit(depth - up, x >> up, y >> up, Frame(across, down), assumed)
