"""Cells that carry their own squares, as quadcolor writes them where geometry alone is not enough.

A lone deep square, a forest's roots and tiles that count downward cannot be told from rectangles.
"""

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError
from quadcolor.geometry.frame import Boxes, Frame, Placed, Reals, Ruler
from quadcolor.geometry.precision import MOST_SLACK
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, with_roots


def labels_of(tree: Quadtree) -> Integers:
    """Give a row (level, x, y, root level) for each cell."""
    return np.column_stack((tree.level, tree.x, tree.y, np.full(len(tree), tree.root_level)))


def _ruler(level: Integers, position: Integers, first: Reals, second: Reals) -> Ruler | None:
    """Make the scale of one axis, if each grid line has one place and they follow each other."""
    ends = np.concatenate([position + step << MAX_LEVEL - level for step in (0, 1)])
    lines, where, line = np.unique(ends, return_index=True, return_inverse=True)
    sides = np.concatenate((first, second))
    steps = np.diff(sides[where]) * np.sign(second[0] - first[0])
    is_straight = np.abs(sides - sides[where][line]).max() <= 2 * MOST_SLACK * steps.min()
    return Ruler(lines, sides[where]) if steps.min() > 0 and is_straight else None


def fit_labeled(boxes: Boxes, labels: Integers, is_ghost: np.ndarray | None) -> Placed | None:
    """Give the labels' tree, if the cells still lie as it says. They may have been edited since.

    A ghost cell that is left out has the level -1.
    """
    cells = np.arange(len(labels))
    if is_ghost is not None:
        cells = np.flatnonzero(~is_ghost | (labels[:, 0] >= 0))
    try:
        tree = Quadtree.from_leaves(*labels[cells].T[:3])
    except InputError:
        return None
    (left, bottom) = boxes.low[cells].T
    (right, top) = boxes.high[cells].T
    if len(tree) == 0 or not 0 <= (roots := int(labels[cells[0], 3])) <= tree.level.min():
        return None
    across = _ruler(tree.level, tree.x, left, right)
    down = _ruler(tree.level, tree.y, bottom, top) or _ruler(tree.level, tree.y, top, bottom)
    if not (across and down):
        return None
    return Placed(with_roots(tree, roots), Frame(across, down), cells)
