"""The spans of some cells along one axis, and how they lie inside each other.

The sides of the cells fall on some lines, which are numbered in their order. A span reaches from
one line to another. In a quadtree, any two spans are nested or apart.
"""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import Cause, InputError
from quadcolor.geometry.frame import Reals
from quadcolor.geometry.precision import closed_gaps, tolerance
from quadcolor.integers import Integers

TOP = -1  # the parent of the spans that lie in no other


class Spans:
    """The distinct spans along one axis, ordered so that each comes before those inside it.

    Attributes:
        coordinates: Where each line lies.
        start, end, width: The two lines of each span, and its real width.
        row: A cell that has each span.
        of_cell: The span of each cell.
        inside: The spans that lie directly inside each span, or inside `TOP`.
        assumed: What has to be said of sides that were put on one line.
    """

    def __init__(self, name: str, low: Reals, high: Reals, noise: float) -> None:
        self.name = name
        finest = float((high - low).min())
        values, value_of_side = np.unique(np.concatenate((low, high)), return_inverse=True)
        starts_a_line = np.diff(values, prepend=-np.inf) > tolerance(noise, finest)
        least = values[starts_a_line]
        greatest = values[np.roll(starts_a_line, -1)]
        self.coordinates = (least + greatest) / 2
        self.assumed = closed_gaps(name, float((greatest - least).max()), noise, finest)

        line_of_value = np.cumsum(starts_a_line) - 1
        start, end = line_of_value[value_of_side].reshape(2, -1)
        outer_first = start * len(self.coordinates) - end
        _, self.row, self.of_cell = np.unique(outer_first, return_index=True, return_inverse=True)
        self.start = start[self.row].tolist()
        self.end = end[self.row].tolist()
        self.width = (high - low)[self.row].tolist()
        self.inside = self._nesting()

    def _nesting(self) -> dict[int, list[int]]:
        inside: dict[int, list[int]] = defaultdict(list)
        around: list[int] = []  # the spans that hold the present one, the innermost last
        for span in range(len(self.row)):
            while around and self.end[around[-1]] <= self.start[span]:
                around.pop()
            parent = around[-1] if around else TOP
            sticks_out = parent != TOP and self.end[span] > self.end[parent]
            if sticks_out or self.start[span] == self.end[span]:
                raise self.misfit("are out of step", span, *around[-1:])
            inside[parent].append(span)
            around.append(span)
        return inside

    def misfit(self, how: str, *spans: int) -> InputError:
        """Make the error for some spans that no quadtree has. It blames a cell of each."""
        rows = sorted(int(self.row[span]) for span in spans)
        problem = f"the sides {how} along {self.name}; the cells form no quadtree"
        return InputError(problem, rows, cause=Cause.OFF_THE_GRID)

    def runs(self, parent: int) -> list[list[int]]:
        """Group the spans inside one into runs that have no gap."""
        spans = self.inside.get(parent, [])
        runs = [spans[:1]] if spans else []
        for before, span in pairwise(spans):
            if self.end[before] != self.start[span]:
                runs.append([])
            runs[-1].append(span)
        return runs

    def is_filled(self, parent: int) -> bool:
        """Tell whether the spans inside one leave no gap in it."""
        run, *more = self.runs(parent)
        ends = self.start[run[0]], self.end[run[-1]]
        return not more and ends == (self.start[parent], self.end[parent])

    def place_the_lines(self, size: list[int]) -> Integers:
        """Give each line a whole position, so that each span starts at a multiple of its size."""
        position: dict[int, int] = {}
        for parent in (TOP, *range(len(size))):
            taken_up_to = -1 if parent == TOP else position[self.start[parent]]
            for run in self.runs(parent):
                place = self._place_of_run(run, parent, size, position, taken_up_to)
                for span in run:
                    self._place_span(span, parent, place, size[span], position)
                    place += size[span]
                taken_up_to = place
        if max(position.values()) > 2**MAX_LEVEL:
            raise self.misfit(f"need more than {MAX_LEVEL} levels", size.index(min(size)))
        return np.array([position[line] for line in range(len(self.coordinates))], np.int64)

    def _place_of_run(
        self,
        run: list[int],
        parent: int,
        size: list[int],
        position: dict[int, int],
        taken_up_to: int,
    ) -> int:
        """A run starts where one of its ends is known to be, or else as early as a gap allows."""
        if self.start[run[0]] in position:
            return position[self.start[run[0]]]
        lengths = [size[span] for span in run]
        if self.end[run[-1]] in position:
            place = position[self.end[run[-1]]] - sum(lengths)
            if place <= taken_up_to:
                raise self.misfit("do not fit", run[0], parent)
            return place
        earliest = taken_up_to + 1
        before_the_longest = sum(lengths[: lengths.index(max(lengths))])
        return earliest + -(earliest + before_the_longest) % max(lengths)

    def _place_span(
        self, span: int, parent: int, place: int, size: int, position: dict[int, int]
    ) -> None:
        end = place + size
        position[self.start[span]] = place
        is_inside = True
        if parent != TOP:
            gap = 0 if self.end[span] == self.end[parent] else 1
            is_inside = end + gap <= position[self.end[parent]]
        ends_as_known = position.setdefault(self.end[span], end) == end
        if place % size != 0 or not is_inside or not ends_as_known:
            at_fault = [span] if parent == TOP else [span, parent]
            raise self.misfit("do not halve", *at_fault)
