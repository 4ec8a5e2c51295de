"""Where a tree lies in real coordinates."""

from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree

Reals = NDArray[np.float64]


class Scale(Protocol):
    """Where a tree lies along x or y."""

    def at(self, level: Integers, position: Integers) -> Reals:
        """The real coordinate of the grid line at which these squares start."""


class Axis(NamedTuple):
    """A scale with even spacing."""

    origin: float
    length: float  # of the whole root; negative if the positions count downward

    def at(self, level: Integers, position: Integers) -> Reals:
        """The real coordinate of the grid line at which these squares start."""
        return np.asarray(self.origin + self.length * np.ldexp(position, -level))


class Ruler(NamedTuple):
    """A scale with uneven spacing: some grid lines, and straight stretches between them."""

    lines: Integers  # ascending, in squares of level 60
    coordinates: Reals

    def at(self, level: Integers, position: Integers) -> Reals:
        """The real coordinate of the grid line at which these squares start."""
        line = position << (MAX_LEVEL - level)
        k = np.clip(np.searchsorted(self.lines, line, "right") - 1, 0, len(self.lines) - 2)
        part = (line - self.lines[k]) / (self.lines[k + 1] - self.lines[k])
        return np.asarray((1 - part) * self.coordinates[k] + part * self.coordinates[k + 1])


class Boxes(NamedTuple):
    """Rectangles along the axes, as two arrays with a row (x, y) for each."""

    low: Reals
    high: Reals
    noise: Reals  # how far rounding may have moved an x, and a y

    def scaled(self, factor: float) -> "Boxes":
        """Each about its own center."""
        more = (factor - 1) / 2 * (self.high - self.low)
        return Boxes(self.low - more, self.high + more, self.noise * max(factor, 1))


class Frame(NamedTuple):
    """The scales of a grid that may be turned, and may lie in any coordinate plane."""

    x: Scale = Axis(0.0, 1.0)
    y: Scale = Axis(0.0, 1.0)
    angle: float = 0.0
    shrunk_to: float = 1.0  # the size at which the cells are given
    normal: int = 2  # the coordinate that is the same for all points
    height: float = 0.0

    @property
    def is_y_up(self) -> bool:
        """A square with a greater y lies higher."""
        bottom, top = self.y.at(np.zeros(2, np.int64), np.arange(2))
        return bool(bottom < top)

    def boxes(self, tree: Quadtree) -> list[Reals]:
        """xmin, ymin, xmax and ymax of each row, before the grid is turned."""
        sides = [(self.x, tree.x), (self.y, tree.y)]
        ends = [[axis.at(tree.level, low + step) for step in (0, 1)] for axis, low in sides]
        low, high = ([pick(*both) for both in ends] for pick in (np.minimum, np.maximum))
        return [
            tidied(side, high[k], low[k]) for sides in (low, high) for k, side in enumerate(sides)
        ]

    def corners(self, tree: Quadtree) -> Reals:
        """The four points (x, y, z) around each row."""
        sides = np.column_stack(self.boxes(tree))
        low, high, _ = Boxes(sides[:, :2], sides[:, 2:], np.zeros(2)).scaled(self.shrunk_to)
        is_high = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], bool)
        ring = turned(np.where(is_high, high[:, None], low[:, None]), self.angle)
        return np.insert(ring, self.normal, self.height, axis=2)


def tidied(values: Reals, high: Reals, low: Reals) -> Reals:
    """Without the noise of fitting a grid, by which 0 can become 1e-13. The cells set the scale."""
    size = max(np.abs(high).max(initial=1e-100), np.abs(low).max(initial=0))
    short = np.round(values, 9 - int(np.log10(size))) + 0.0
    return np.where(
        np.abs(short - values) < np.minimum(size / 1e14, (high - low) / 1e4), short, values
    )


def turned(points: Reals, angle: float) -> Reals:
    """Points (x, y), turned counterclockwise about the origin."""
    if angle == 0:
        return points
    x = points[..., 0]
    y = points[..., 1]
    cos = np.cos(angle)
    sin = np.sin(angle)
    return np.stack((cos * x - sin * y, sin * x + cos * y), axis=-1)


class Fit(NamedTuple):
    """A square for each cell, where they lie, and what was assumed. They may still overlap."""

    level: Integers
    x: Integers
    y: Integers
    frame: Frame
    assumed: tuple[str, ...] = ()


class Placed(NamedTuple):
    """A tree, where it lies, and the cell that each of its rows is, unless each is its own."""

    tree: Quadtree
    frame: Frame
    cells: Integers | None = None
