"""Whether the squares of a mesh leave gaps: in their roots, or in the rectangle around them."""

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, ordered


def _area(level: Integers) -> int:
    """Sum the areas of squares of these levels, in squares of level 60."""
    return sum(int(count) << 2 * (MAX_LEVEL - k) for k, count in enumerate(np.bincount(level)))


def covers(tree: Quadtree, root_level: int) -> bool:
    """Tell whether there are squares, and they fill each square of this level that they lie in."""
    level, x, y = ordered(tree).tree[:3]
    up = level - root_level
    roots = 1 + np.count_nonzero(np.diff(x >> up) | np.diff(y >> up))  # Z-order groups them
    return _area(up) == int(roots) << 2 * MAX_LEVEL


def fills_its_box(tree: Quadtree) -> bool:
    """Tell whether the cells leave no gap in the smallest rectangle around them."""
    if len(tree) == 0:
        return True
    level, x, y = ordered(tree).tree[:3]
    up = MAX_LEVEL - level
    width, height = (int((c + 1 << up).max()) - int((c << up).min()) for c in (x, y))
    return width * height == _area(level)
