"""Recover a quadtree from cells given as rectangles in real coordinates.

The largest cells set a grid of roots, and the sizes of the rest give their levels. The grid's
origin and spacing are fitted level by level, coarse to fine, so that rounding in one cell cannot
misplace the others. Then every side of every cell must lie on the fitted grid.
"""

from dataclasses import replace
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from quadcolor.errors import InputError
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, ordered

Reals = NDArray[np.float64]

# How far a side may be off the grid, in widths of the smallest cell: always this much, and up to
# the second figure where the coordinates were plainly rounded as coarsely as that.
SLACK, MOST_SLACK = 0.01, 0.125
FLOAT_LEVELS = 48  # a float64 cannot place a cell among more than about 2**48


class Scale(Protocol):
    """Where a tree lies along x or y."""

    def at(self, level: Integers, position: Integers) -> Reals:
        """The real coordinate of the low side of these squares."""


class Axis(NamedTuple):
    """A scale with even spacing."""

    origin: float
    length: float  # of the whole root

    def at(self, level: Integers, position: Integers) -> Reals:
        """The real coordinate of the low side of these squares."""
        return np.asarray(self.origin + self.length * np.ldexp(position, -level))


class Frame(NamedTuple):
    """Where a tree lies in the plane."""

    x: Scale = Axis(0.0, 1.0)
    y: Scale = Axis(0.0, 1.0)

    def boxes(self, tree: Quadtree) -> list[Reals]:
        """xmin, ymin, xmax and ymax of each row."""
        sides = [(self.x, tree.x), (self.y, tree.y)]
        return [axis.at(tree.level, low + step) for step in (0, 1) for axis, low in sides]


def from_boxes(xmin: ArrayLike, ymin: ArrayLike, xmax: ArrayLike, ymax: ArrayLike) -> Quadtree:
    """The quadtree or forest that has these cells. They need not be square, nor start at zero.

    >>> list(from_boxes([10, 12, 12], [0, 0, 3], [12, 13, 13], [6, 3, 6]))
    [Square(level=1, x=0, y=0), Square(level=2, x=2, y=0), Square(level=2, x=2, y=1)]
    """
    return recover(xmin, ymin, xmax, ymax)[0]


def recover(
    xmin: ArrayLike, ymin: ArrayLike, xmax: ArrayLike, ymax: ArrayLike
) -> tuple[Quadtree, Frame]:
    """The tree, and where it lies."""
    left, bottom, right, top = _real_columns(xmin=xmin, ymin=ymin, xmax=xmax, ymax=ymax)
    if len(left) == 0:
        return Quadtree.from_squares([]), Frame()
    level, by_height = _levels("x", left, right), _levels("y", bottom, top)
    if (level != by_height).any():
        shape = level - by_height
        row = int(np.argmax(shape != np.sort(shape)[len(shape) // 2]))
        size = f"{right[row] - left[row]:.9g} by {top[row] - bottom[row]:.9g}"
        raise InputError(f"this cell is {size}, which is not the shape of the others", [row])
    (x, across), (y, up) = _fit("x", level, left, right), _fit("y", level, bottom, top)
    tree = Quadtree.from_forest(x >> level, y >> level, level, x % 2**level, y % 2**level)
    scale = 2.0**tree.root_level
    frame = Frame(*(Axis(axis.origin, axis.length * scale) for axis in (across, up)))
    return with_largest_roots(tree), frame


def with_largest_roots(tree: Quadtree) -> Quadtree:
    """Where a file names no roots, they are the largest squares that the cells fill, if any."""
    levels = range(int(tree.level.min()) + 1 if len(tree) else 0)
    return replace(tree, root_level=next(filter(ordered(tree).covers, levels), 0))


def _real_columns(**columns: ArrayLike) -> list[Reals]:
    arrays: list[Reals] = []
    for name, values in columns.items():
        try:
            array = np.asarray(values, dtype=np.float64)
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"{name} must be a flat sequence of numbers: {error}") from None
        if array.ndim != 1 or (arrays and len(array) != len(arrays[0])):
            raise InputError(f"{', '.join(columns)} must be flat sequences of one length")
        if not (usable := np.abs(array) < 1e100).all():
            row = int(np.argmin(usable))
            raise InputError(f"{name} is {array[row]}, which is not a usable coordinate", [row])
        arrays.append(array)
    return arrays


def _levels(name: str, low: Reals, high: Reals) -> Integers:
    """How many times each cell was halved from the largest."""
    width = high - low
    if width.min() <= 0:
        raise InputError(f"{name}max is not greater than {name}min", [int(np.argmax(width <= 0))])
    if (high.max() - low.min()) / 2**FLOAT_LEVELS > width.min():
        problem = "this cell is too small, for the extent of the mesh, to place in floating point"
        raise InputError(f"{problem}; give level,x,y instead", [int(width.argmin())])
    typical = np.sort(width)[len(width) // 2]  # one odd cell must not set the scale for all
    halvings = np.rint(np.log2(typical / width)).astype(np.int64)
    return np.asarray(halvings - halvings.min())


def _fit(name: str, level: Integers, low: Reals, high: Reals) -> tuple[Integers, Axis]:
    """Each cell's position among those of its size, and the axis of one of the largest."""
    largest = np.flatnonzero(level == 0)
    anchor = low[largest[np.argsort(low[largest])[len(largest) // 2]]]
    sides = np.stack((low, high)) - anchor  # a large origin would swamp the sums below
    axis = Axis(0.0, float(np.median(np.ldexp(high - low, level)[level <= np.median(level)])))
    position = np.zeros(len(level), np.int64)
    distance = np.abs(sides).max(axis=0) / axis.length
    for cells in _stages(level, distance):
        middle = (sides[:, cells].mean(axis=0) - axis.origin) / axis.length
        position[cells] = np.floor(np.ldexp(middle, level[cells]))
        exact = np.ldexp(position[cells] + np.array([[0], [1]]), -level[cells])
        axis = _least_squares(exact.ravel(), sides[:, cells].ravel())
    _check_fit(
        name, level, position, np.stack((low, high)), Axis(anchor + axis.origin, axis.length)
    )
    first_root = int((position >> level).min())
    origin = float(anchor + axis.origin + first_root * axis.length)
    return position - (first_root << level), Axis(origin, axis.length)


def _check_fit(name: str, level: Integers, position: Integers, sides: Reals, axis: Axis) -> None:
    """Every side lies on its grid line, but for rounding, or the worst cell is named."""
    ends = np.stack((position, position + 1))
    error, finest = np.abs(sides - axis.at(level, ends)), np.ldexp(axis.length, -level.max())
    noise = np.clip(_float_rounding(sides), SLACK * finest, MOST_SLACK * finest)
    if error.max() <= noise:
        return
    if error.max() <= min(_decimal_rounding(sides.ravel()), MOST_SLACK * finest):
        # That much is rounding only if it moved all the sides on one grid line alike.
        _, first, line = np.unique(ends << (level.max() - level), True, True)
        if np.abs(sides - sides.ravel()[first][line]).max() <= noise:
            return
    row, largest = int(error.max(axis=0).argmax()), np.flatnonzero(level == 0).tolist()
    raise InputError(
        f"a cell runs from {name} = {sides[0, row]:.12g} to {sides[1, row]:.12g}, which is "
        f"{error.max():.3g} off the grid of the others; the cells form no quadtree",
        largest if len(largest) == 2 and row in largest else [row],  # either may be at fault
    )


def _stages(level: Integers, distance: Reals) -> list[NDArray[np.bool_]]:
    """Ever more of the cells: outward from the anchor among the largest, and down in size."""
    difficulty = level + np.ceil(np.log2(np.maximum(distance, 1))).astype(np.int64)
    limits = [*np.unique(difficulty)[:-1:2], difficulty.max()]
    return [(difficulty <= limit) for limit in limits]


def _least_squares(exact: Reals, measured: Reals) -> Axis:
    centered = exact - exact.mean()
    length = float((centered * (measured - measured.mean())).sum() / (centered**2).sum())
    return Axis(float(measured.mean() - length * exact.mean()), length)


def _float_rounding(values: Reals) -> float:
    """How far single or double precision may have moved these."""
    size = np.abs(values).max()
    with np.errstate(over="ignore"):
        is_single = (values.astype(np.float32) == values).all() and (values % 1).any()
    return float(2 * np.spacing(np.float32(size)) if is_single else 4 * np.spacing(size))


def _decimal_rounding(values: Reals) -> float:
    """How far they may have moved if they have only so many decimals, or so many digits."""
    magnitude = 10.0 ** np.floor(np.log10(np.abs(values[values != 0])))
    steps = [0.0]
    for unit, fewest in ((np.ones(1), 0), (magnitude, 4)):
        for digits in range(fewest, 10):
            scaled = values[values != 0] / unit * 10.0**digits
            if np.abs(scaled - np.rint(scaled)).max() < 1e-4:
                steps.append(0.75 * float(unit.max()) / 10.0**digits)
                break
    return max(steps)
