"""The rectangles that a reading makes of a table's rows, and what shows in them at a glance.

Fitting a tree to a million rectangles takes seconds. Each test here takes a few passes over the
rows, and tells what that fit would find, or could not find.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError, column_term
from quadcolor.files.columns import Reading
from quadcolor.files.text_tables.level_sizes import size_of_level_0
from quadcolor.files.text_tables.parsed import ParsedTable
from quadcolor.geometry.boxes import real_columns
from quadcolor.geometry.frame import Reals
from quadcolor.geometry.precision import MOST_SLACK

PLACES = {"min": 0.0, "c": 0.5, "max": 1.0}  # how far across its cell xmin, xc or xmax lies
BEYOND_ROUNDING = 2.4 * MOST_SLACK  # in widths of the smallest cell; two sides may each be off
EXACT = 1e-9  # widths that differ by no more than this part are the same


class Span(NamedTuple):
    """The cells along one axis: a point of each, its width, and how far across the point lies."""

    point: Reals
    width: Reals
    place: float

    @property
    def low(self) -> Reals:
        """Where each cell starts."""
        return self.point - self.place * self.width

    @property
    def high(self) -> Reals:
        """Where each cell ends."""
        return self.point + (1 - self.place) * self.width

    @property
    def extent(self) -> float:
        """The length of the rectangle around all the cells."""
        return float(self.high.max() - self.low.min())

    def is_shifted_from(self, other: "Span") -> bool:
        """Tell whether the cells are those of `other`, moved all alike if at all."""
        margin = EXACT * other.width.min()
        if np.abs(self.width - other.width).max() > margin:
            return False
        return bool(np.ptp(self.low - other.low) <= margin)

    def lies_within(self, other: "Span") -> bool:
        """Tell whether no cell reaches beyond its place in `other`."""
        return bool((self.low >= other.low).all() and (self.high <= other.high).all())


class Rectangles:
    """The cells of a table of real coordinates, which has at least one row."""

    def __init__(self, table: ParsedTable, reading: Reading) -> None:
        columns = {role: k for role, k in reading.roles.items() if role != "level"}
        values = dict(zip(columns, table.numbers(list(columns.values()), False), strict=True))
        real_columns(**values)
        if "level" in reading.roles:
            values["dx"], values["dy"] = _widths_by_level(table, reading)
        self.x = _span(values, "x")
        self.y = _span(values, "y")

    @cached_property
    def may_fill(self) -> bool:
        """Whether their areas add up to that of their rectangle, however they were rounded."""
        covered = float(self.x.width @ self.y.width)
        whole = self.x.extent * self.y.extent
        return abs(covered - whole) <= 2 * MOST_SLACK * whole

    @property
    def may_be_even(self) -> bool:
        """Whether their widths differ by powers of two, as those on an even grid do."""
        width = self.x.width
        halvings = np.rint(np.log2(width.max() / width))
        error = np.abs(width - width.max() / 2**halvings)
        return bool(error.max() <= 2 * BEYOND_ROUNDING * width.min())

    @property
    def are_specks(self) -> bool:
        """Whether they lie at whole numbers, and are too narrow to reach from one to the next."""
        return all(
            span.width.max() < 1 - BEYOND_ROUNDING and not (span.point % 1).any()
            for span in (self.x, self.y)
        )

    def plainly_overlap(self) -> bool:
        """Tell whether one of a few likely cells overlaps another by more than rounding."""
        left, right = self.x.low, self.x.high
        bottom, top = self.y.low, self.y.high
        least_width = BEYOND_ROUNDING * self.x.width.min()
        least_height = BEYOND_ROUNDING * self.y.width.min()
        for row in self._outermost_rows():
            across = np.minimum(right, right[row]) - np.maximum(left, left[row])
            column = np.flatnonzero(across > least_width)
            up = np.minimum(top[column], top[row]) - np.maximum(bottom[column], bottom[row])
            if np.count_nonzero(up > least_height) > 1:  # one of them is the cell itself
                return True
        return False

    def _outermost_rows(self) -> list[int]:
        """Pick the outermost of the smallest and the largest cells, which meet other sizes."""
        width = self.x.width
        rows = []
        for is_of_that_size in (width < 1.5 * width.min(), 1.5 * width > width.max()):
            among = np.flatnonzero(is_of_that_size)
            for point in (self.x.point[among], self.y.point[among]):
                rows += [int(among[point.argmin()]), int(among[point.argmax()])]
        return list(dict.fromkeys(rows))

    def are_shifted_from(self, other: "Rectangles") -> bool:
        """Tell whether they are the same mesh as `other`, perhaps in another place."""
        return self.x.is_shifted_from(other.x) and self.y.is_shifted_from(other.y)

    def lie_within(self, other: "Rectangles") -> bool:
        """Tell whether each lies in the cell that its row has in `other`."""
        return self.x.lies_within(other.x) and self.y.lies_within(other.y)


def root_size(table: ParsedTable, reading: Reading) -> tuple[float, float]:
    """Work out the width and the height of a cell of level 0, from the points and their levels."""
    x, y = (reading.point[role] for role in sorted(reading.point))
    return size_of_level_0(table.spacing(x, y, reading.roles["level"]))


def _widths_by_level(table: ParsedTable, reading: Reading) -> tuple[Reals, Reals]:
    (level,) = table.numbers([reading.roles["level"]], whole=True)
    is_too_far = (level < -MAX_LEVEL) | (level > MAX_LEVEL)
    if is_too_far.any():
        row = int(is_too_far.argmax())
        problem = column_term("level"), f" is {level[row]}, but must be at most {MAX_LEVEL}"
        raise InputError(problem, [row])
    width, height = root_size(table, reading)
    return np.ldexp(width, -level), np.ldexp(height, -level)


def _span(values: dict[str, Reals], axis: str) -> Span:
    """Place the cells along one axis, from a point and a width or else from two points."""
    points = [(values[axis + end], place) for end, place in PLACES.items() if axis + end in values]
    point, place = points[0]
    if len(points) == 1:
        width = values[f"d{axis}"]
    else:
        other_point, other_place = points[1]
        width = (other_point - point) / (other_place - place)
    is_flat = ~(width > 0)
    if is_flat.any():
        raise InputError(f"its width along {axis} is not above 0", [int(is_flat.argmax())])
    return Span(point, width, place)
