"""Four colors for squares that are all of one size, under corner adjacency."""

from quadcolor.algorithms.colors import contracts
from quadcolor.algorithms.conflicts.domain import extent
from quadcolor.algorithms.flat import Ints, Tree, Wide, blank
from quadcolor.contracts import ensure


@ensure(contracts.counts_one_level)
def is_uniform(tree: Tree) -> bool:
    """All the squares are the same size."""
    s = 1
    while s < len(tree.level) and tree.level[s] == tree.level[0]:
        s += 1
    return s >= len(tree.level)


def cells_along(level: Wide, position: Wide) -> int:
    """How many squares of the first one's size span the extent of them all."""
    whole = extent(level, position, level[0], True)
    return whole.last + 1 - whole.first


@ensure(contracts.is_a_full_rectangle_with_even_sides)
def is_an_even_grid(tree: Tree) -> bool:
    """Equal squares fill a rectangle with even sides, so parity is proper even if it wraps."""
    count = len(tree.level)
    if count == 0 or not is_uniform(tree):
        return False
    width, height = cells_along(tree.level, tree.x), cells_along(tree.level, tree.y)
    is_full = max(width, height) <= count and width * height == count
    return is_full and width % 2 == 0 and height % 2 == 0


@ensure(contracts.is_proper_if_uniform)
def by_parity(tree: Tree) -> Ints:
    """A square's color is its quadrant."""
    colors = blank(len(tree.level))
    for s in range(len(tree.level)):
        colors[s] = 2 * (tree.y[s] & 1) + (tree.x[s] & 1)
    return colors
