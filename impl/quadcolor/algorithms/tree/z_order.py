"""Z-order, the order of a pre-order walk. In it, squares that overlap come side by side."""

from quadcolor.algorithms.flat import NONE, Wide
from quadcolor.algorithms.meaning import in_range
from quadcolor.algorithms.tree import contracts
from quadcolor.contracts import ensure, require


@ensure(contracts.is_deepest_shared)
def shared_level(level: Wide, x: Wide, y: Wide, s: int) -> int:
    """The level of the smallest square that holds both s and the square before it, or NONE."""
    if s == 0:
        return NONE
    shared = min(level[s - 1], level[s])
    up_before, up = level[s - 1] - shared, level[s] - shared
    difference = ((x[s - 1] >> up_before) ^ (x[s] >> up)) | ((y[s - 1] >> up_before) ^ (y[s] >> up))
    while difference != 0:
        difference >>= 1
        shared -= 1
    return shared


def quadrant_of(level: Wide, x: Wide, y: Wide, s: int, depth: int) -> int:
    """The quadrant that the path from the root to s takes into this level."""
    up = level[s] - depth
    return 2 * ((y[s] >> up) & 1) + ((x[s] >> up) & 1)


def follows(level: Wide, x: Wide, y: Wide, s: int) -> bool:
    """The paths to s and to the square before it part, and that of s takes the later quadrant."""
    parting = shared_level(level, x, y, s) + 1
    if parting > min(level[s - 1], level[s]):  # one lies in the other
        return False
    return quadrant_of(level, x, y, s - 1, parting) < quadrant_of(level, x, y, s, parting)


@require(in_range)
@ensure(contracts.accepts_just_the_subsets_in_z_order)
def first_misplaced(level: Wide, x: Wide, y: Wide) -> int:
    """The first square that overlaps the one before it, or belongs before it; or NONE."""
    s = 1
    while s < len(level) and follows(level, x, y, s):
        s += 1
    return s if s < len(level) else NONE
