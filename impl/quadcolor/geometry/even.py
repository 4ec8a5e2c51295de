"""Fit an evenly spaced grid to rectangles.

The largest cells set a grid of roots, and the sizes of the rest give their levels. The grid's
origin and spacing are fitted level by level, coarse to fine, so that rounding in one cell cannot
misplace the others. Then every side of every cell must lie on the fitted grid.
"""

import numpy as np
from numpy.typing import NDArray

from quadcolor.errors import Cause, InputError, column_term
from quadcolor.geometry.frame import Axis, Boxes, Fit, Frame, Reals
from quadcolor.geometry.precision import MOST_SLACK, closed_gaps, decimal_rounding, tolerance
from quadcolor.integers import Integers

FLOAT_LEVELS = 48  # a float64 cannot place a cell among more than about 2**48


def fit_even(boxes: Boxes) -> Fit:
    """Fit an even grid. If the cells lie on none, raise an error that names the worst."""
    left, bottom = np.ascontiguousarray(boxes.low.T)
    right, top = np.ascontiguousarray(boxes.high.T)
    level = _levels("x", left, right)
    by_height = _levels("y", bottom, top)
    if (level != by_height).any():
        shape = level - by_height
        row = int(np.argmax(shape != np.sort(shape)[len(shape) // 2]))
        size = f"{right[row] - left[row]:.9g} by {top[row] - bottom[row]:.9g}"
        problem = f"this cell is {size}, which is not the shape of the others"
        raise InputError(problem, [row], cause=Cause.OFF_THE_GRID)
    x, across, assumed_in_x = _fit("x", level, left, right, boxes.noise[0])
    y, up, assumed_in_y = _fit("y", level, bottom, top, boxes.noise[1])
    roots = int(max((x >> level).max(), (y >> level).max())).bit_length()
    across, up = (Axis(axis.origin, axis.length * 2.0**roots) for axis in (across, up))
    return Fit(level + roots, x, y, Frame(across, up), (*assumed_in_x, *assumed_in_y))


def _levels(name: str, low: Reals, high: Reals) -> Integers:
    """Count how many times each cell was halved from the largest."""
    width = high - low
    if width.min() <= 0:
        sides = column_term(f"{name}max"), " is not greater than ", column_term(f"{name}min")
        raise InputError(sides, [int(np.argmax(width <= 0))])
    if (high.max() - low.min()) / 2**FLOAT_LEVELS > width.min():
        problem = "this cell is too small, for the extent of the mesh, to place in floating point"
        raise InputError(f"{problem}; give level,x,y instead", [int(width.argmin())])
    typical = np.sort(width)[len(width) // 2]  # one odd cell must not set the scale for all
    halvings = np.rint(np.log2(typical / width)).astype(np.int64)
    return np.asarray(halvings - halvings.min())


def _fit(
    name: str, level: Integers, low: Reals, high: Reals, noise: float
) -> tuple[Integers, Axis, tuple[str, ...]]:
    """Fit one axis. Give each cell's index, the place of a largest cell, and what is assumed."""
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
    placed = Axis(anchor + axis.origin, axis.length)
    assumed = _check_fit(name, level, position, np.stack((low, high)), placed, noise)
    first_root = int((position >> level).min())
    origin = float(anchor + axis.origin + first_root * axis.length)
    return position - (first_root << level), Axis(origin, axis.length), assumed


def _check_fit(
    name: str, level: Integers, position: Integers, sides: Reals, axis: Axis, noise: float
) -> tuple[str, ...]:
    """Require each side to lie on its grid line, but for rounding. Give what had to be assumed."""
    ends = np.stack((position, position + 1))
    error = np.abs(sides - axis.at(level, ends))
    finest = np.ldexp(axis.length, -level.max())
    is_exact = not closed_gaps(name, 2 * error.max(), min(noise, MOST_SLACK * finest), finest)
    if is_exact:
        return ()
    allowed = tolerance(noise, finest)
    by_few_digits = min(decimal_rounding(sides.ravel()), MOST_SLACK * finest)
    if error.max() <= max(allowed, by_few_digits):
        gap = _widest_gap(sides, lines=ends << (level.max() - level))
        # More than is allowed is rounding only if it moved all the sides on one grid line alike.
        if min(error.max(), gap) <= allowed:
            return closed_gaps(name, gap, noise, finest)
    raise _off_the_grid(name, level, sides, error)


def _widest_gap(sides: Reals, lines: Integers) -> float:
    """Measure how far any side lies from the first side on the same grid line."""
    _, first_on_line, line = np.unique(lines, return_index=True, return_inverse=True)
    return float(np.abs(sides - sides.ravel()[first_on_line][line]).max())


def _off_the_grid(name: str, level: Integers, sides: Reals, error: Reals) -> InputError:
    """Blame the worst cell. If it is one of just two that set the grid, either may be at fault."""
    row = int(error.max(axis=0).argmax())
    largest = np.flatnonzero(level == 0).tolist()
    return InputError(
        f"a cell runs from {name} = {sides[0, row]:.12g} to {sides[1, row]:.12g}, which is "
        f"{error.max():.3g} off the grid of the others; the cells form no quadtree",
        largest if len(largest) == 2 and row in largest else [row],
        cause=Cause.OFF_THE_GRID,
    )


def _stages(level: Integers, distance: Reals) -> list[NDArray[np.bool_]]:
    """Select ever more of the cells: outward from the anchor, and down from the largest."""
    difficulty = level + np.ceil(np.log2(np.maximum(distance, 1))).astype(np.int64)
    limits = [*np.unique(difficulty)[:-1:2], difficulty.max()]
    return [(difficulty <= limit) for limit in limits]


def _least_squares(exact: Reals, measured: Reals) -> Axis:
    centered = exact - exact.mean()
    length = float((centered * (measured - measured.mean())).sum() / (centered**2).sum())
    return Axis(float(measured.mean() - length * exact.mean()), length)
