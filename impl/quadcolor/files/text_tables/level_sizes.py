"""Work out the size of a cell of level 0, for a table that has points and levels but no widths.

The closest two columns of cells of one level are taken to lie side by side, and so are the closest
two rows.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from quadcolor.geometry.frame import Reals
from quadcolor.geometry.precision import SLACK, float_rounding
from quadcolor.integers import Integers


class Steps(NamedTuple):
    """Some distances between two cells of one level, each with that level."""

    length: Reals
    level: Integers

    @property
    def at_level_0(self) -> Reals:
        """Each distance, scaled up as its cells would be if they had level 0."""
        return np.asarray(np.ldexp(self.length, self.level))


class Spacing(NamedTuple):
    """How far apart the cells of each level lie."""

    across: Steps  # from one column of cells to the next
    up: Steps  # from one row to the next
    closest: Steps  # the least distances from one cell to another

    def renumbered(self, new_level: Callable[[Integers], Integers]) -> "Spacing":
        """Give the same distances, with another number for each level."""
        return Spacing(*(Steps(steps.length, new_level(steps.level)) for steps in self))


def spacing_of(x: Reals, y: Reals, level: Integers) -> Spacing:
    """Measure the distances between the points of each level."""
    across, closest_across = _steps_along(x, y, level)
    up, closest_up = _steps_along(y, x, level)
    closest = Steps(np.minimum(closest_across.length, closest_up.length), closest_up.level)
    return Spacing(across, up, closest)


def _steps_along(point: Reals, other: Reals, level: Integers) -> tuple[Steps, Steps]:
    """Go through each level along one axis. Give the steps, and each level's least distance."""
    order = np.lexsort((other, point, level))
    is_pair = np.diff(level[order]) == 0
    step = np.diff(point[order])[is_pair]
    distance = np.hypot(step, np.diff(other[order])[is_pair])
    levels = level[order][1:][is_pair]
    each_level, starts = np.unique(levels, return_index=True)
    closest = Steps(np.minimum.reduceat(distance, starts), each_level)
    is_a_step = step > 2 * float_rounding(point)
    return Steps(step[is_a_step], levels[is_a_step]), closest


def size_of_level_0(spacing: Spacing) -> tuple[float, float]:
    """Give the width and the height. If only one of them shows, the cells are taken as square."""
    distances = spacing.closest.at_level_0
    noise = SLACK * float(distances.min()) if len(distances) else 0
    width = _least_step(spacing.across, noise)
    height = _least_step(spacing.up, noise)
    return width or height or 1.0, height or width or 1.0


def _least_step(steps: Steps, noise: float) -> float | None:
    is_a_step = steps.at_level_0 > noise
    if not is_a_step.any():
        return None
    widths = steps.at_level_0[is_a_step]
    level = steps.level[is_a_step]
    # Of those that agree with the least, the largest cells are the least touched by rounding.
    agree = widths < 1.5 * widths.min()
    return float(np.median(widths[agree & (level == level[agree].min())]))
