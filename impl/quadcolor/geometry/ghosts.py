"""Leave out the ghost cells that overlap another cell. Any other ghost is a cell like the rest."""

import numpy as np

from quadcolor.geometry.frame import Fit
from quadcolor.integers import Integers

Square = tuple[int, int, int]  # level, x, y


def cells_to_keep(fit: Fit, is_ghost: np.ndarray) -> Integers:
    """List the cells that are no ghosts, and each ghost that overlaps none that was kept before."""
    squares = list(zip(fit.level.tolist(), fit.x.tolist(), fit.y.tolist(), strict=True))
    taken: set[Square] = set()
    split: set[Square] = set()  # the ancestors of those that are taken
    kept = []
    for row in np.argsort(is_ghost, kind="stable").tolist():
        square = squares[row]
        new_ancestors = _ancestors_up_to(square, split)
        overlaps = square in split or not taken.isdisjoint([square, *new_ancestors])
        if not (is_ghost[row] and overlaps):
            taken.add(square)
            split.update(new_ancestors)
            kept.append(row)
    return np.sort(np.array(kept, np.int64))


def _ancestors_up_to(square: Square, known: set[Square]) -> list[Square]:
    """List a square's ancestors, from its parent up to the first one that is known."""
    ancestors = []
    level, x, y = square
    while level > 0 and (level - 1, x >> 1, y >> 1) not in known:
        level, x, y = level - 1, x >> 1, y >> 1
        ancestors.append((level, x, y))
    return ancestors
