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
        """Give the real coordinate of the grid line at which these squares start."""


class Axis(NamedTuple):
    """A scale with even spacing."""

    origin: float
    length: float  # of the whole root; negative if the positions count downward

    def at(self, level: Integers, position: Integers) -> Reals:
        """Give the real coordinate of the grid line at which these squares start."""
        return np.asarray(self.origin + self.length * np.ldexp(position, -level))


class Ruler(NamedTuple):
    """A scale with uneven spacing: some grid lines, and straight stretches between them."""

    lines: Integers  # ascending, in squares of level 60
    coordinates: Reals

    def at(self, level: Integers, position: Integers) -> Reals:
        """Give the real coordinate of the grid line at which these squares start."""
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
        """Enlarge or shrink each box about its own center."""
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
        """Whether a square with a greater y lies higher."""
        bottom, top = self.y.at(np.zeros(2, np.int64), np.arange(2))
        return bool(bottom < top)

    def boxes(self, tree: Quadtree) -> list[Reals]:
        """Give xmin, ymin, xmax and ymax of each row, before the grid is turned."""
        left, right = _sides(self.x, tree.level, tree.x)
        bottom, top = _sides(self.y, tree.level, tree.y)
        return [left, bottom, right, top]

    def corners(self, tree: Quadtree) -> Reals:
        """Give the four points (x, y, z) around each row."""
        sides = np.column_stack(self.boxes(tree))
        low, high, _ = Boxes(sides[:, :2], sides[:, 2:], np.zeros(2)).scaled(self.shrunk_to)
        is_high = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], bool)
        ring = turned(np.where(is_high, high[:, None], low[:, None]), self.angle)
        return np.insert(ring, self.normal, self.height, axis=2)


def _sides(scale: Scale, level: Integers, position: Integers) -> tuple[Reals, Reals]:
    """Give the lower and the upper side of some squares, on a scale that may run downward."""
    start = scale.at(level, position)
    end = scale.at(level, position + 1)
    low, high = np.minimum(start, end), np.maximum(start, end)
    return tidied(low, high, low), tidied(high, high, low)


def tidied(values: Reals, high: Reals, low: Reals) -> Reals:
    """Remove the noise of fitting a grid, by which 0 can become 1e-13.

    The values belong to cells that reach from `low` to `high`, which sets the scale of that noise.
    """
    size = max(np.abs(high).max(initial=1e-100), np.abs(low).max(initial=0))
    short = np.round(values, 9 - int(np.log10(size))) + 0.0
    return np.where(
        np.abs(short - values) < np.minimum(size / 1e14, (high - low) / 1e4), short, values
    )


def turned(points: Reals, angle: float) -> Reals:
    """Turn some points (x, y) counterclockwise about the origin."""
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
