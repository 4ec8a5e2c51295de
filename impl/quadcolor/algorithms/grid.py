"""Four colors for squares that are all of one size, under corner adjacency."""

from quadcolor.algorithms.flat import Ints, Tree, blank
from quadcolor.contracts import ensure
from quadcolor.contracts import grid as promise


@ensure(promise.counts_one_level)
def is_uniform(tree: Tree) -> bool:
    """All the squares are the same size."""
    s = 1
    while s < len(tree.level) and tree.level[s] == tree.level[0]:
        s += 1
    return s >= len(tree.level)


@ensure(promise.is_proper_if_uniform)
def by_parity(tree: Tree) -> Ints:
    """A square's color is its quadrant."""
    colors = blank(len(tree.level))
    for s in range(len(tree.level)):
        colors[s] = 2 * (tree.y[s] & 1) + (tree.x[s] & 1)
    return colors
