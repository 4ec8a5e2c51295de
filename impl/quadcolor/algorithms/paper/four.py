"""Theorem 2: four colors suffice for any quadtree under edge adjacency.

Split level by level from the root, keeping a proper coloring all along. A subset is colored as
its smallest enclosing tree.
"""

from quadcolor.algorithms.flat import LOWER_RIGHT, NONE, UPPER_LEFT, Ints, Tree, blank, filled
from quadcolor.algorithms.paper import contracts
from quadcolor.algorithms.tree.around import beside, surroundings
from quadcolor.algorithms.tree.build import child, splits_by_level
from quadcolor.contracts import ensure


@ensure(contracts.is_the_least_of_four)
def least_other(a: int, b: int, c: int) -> int:
    """The least color that is none of these three."""
    color = 0
    while color == a or color == b or color == c:
        color += 1
    return color


@ensure(contracts.follows_the_paper)
def child_color(parent: int, quadrant: int, left: int, above: int, right: int, below: int) -> int:
    """A child's color, given those of the parent and its four neighbors (NONE where none)."""
    if quadrant == UPPER_LEFT:
        return least_other(parent, left, above)
    if quadrant == LOWER_RIGHT:
        return least_other(parent, right, below)
    return parent


def color_beside(around: Ints, color: Ints, node: int, dx: int, dy: int) -> int:
    """The color of the neighbor on this side, of the same size or larger, or NONE."""
    other = beside(around, node, dx, dy)
    return NONE if other == NONE else color[other]


@ensure(contracts.is_a_proper_four_coloring)
@ensure(contracts.splits_as_in_the_paper)
def four(tree: Tree) -> Ints:
    """Color the root 0, and the children of each split by `child_color`."""
    around = surroundings(tree)
    color = filled(len(tree.split), 0)  # of each node
    for node in splits_by_level(tree):
        left = color_beside(around, color, node, -1, 0)
        above = color_beside(around, color, node, 0, -1)
        right = color_beside(around, color, node, 1, 0)
        below = color_beside(around, color, node, 0, 1)
        for quadrant in range(4):
            new = child(tree.split[node], quadrant)
            color[new] = child_color(color[node], quadrant, left, above, right, below)
    colors = blank(len(tree.node))
    for s in range(len(tree.node)):
        colors[s] = color[tree.node[s]]
    return colors
