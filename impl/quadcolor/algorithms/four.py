"""Theorem 2: four colors suffice for any quadtree under edge adjacency.

Split level by level from the root, keeping a proper coloring all along. A subset is colored as
its smallest enclosing tree.
"""

from quadcolor.algorithms.around import beside, surroundings
from quadcolor.algorithms.flat import NONE, Ints, Tree, blank, filled
from quadcolor.algorithms.meaning import coloring_of, is_proper, squares_of, uses_at_most
from quadcolor.algorithms.tree import LOWER_RIGHT, UPPER_LEFT, child, splits_by_level
from quadcolor.contracts import ensure
from quadcolor_spec import coloring, squares, trees


def _is_the_least_of_four(a: int, b: int, c: int, result: int) -> bool:
    taken = (a, b, c)
    return 0 <= result < 4 and result not in taken and all(k in taken for k in range(result))


@ensure(_is_the_least_of_four)
def least_other(a: int, b: int, c: int) -> int:
    """The least color that is none of these three."""
    color = 0
    while color == a or color == b or color == c:  # noqa: SIM109 (their integer types differ)
        color += 1
    return color


def _follows_the_paper(parent: int, quadrant: int, result: int) -> bool:
    return (result != parent) == (quadrant in (UPPER_LEFT, LOWER_RIGHT))


@ensure(_follows_the_paper)
def child_color(parent: int, quadrant: int, left: int, above: int, right: int, below: int) -> int:
    """A child's color, given those of the parent and its four neighbors (NONE where none)."""
    if quadrant == UPPER_LEFT:
        return least_other(parent, left, above)
    if quadrant == LOWER_RIGHT:
        return least_other(parent, right, below)
    return parent


def color_beside(tree: Tree, around: Ints, color: Ints, node: int, dx: int, dy: int) -> int:
    """The color of the neighbor on this side, of the same size or larger, or NONE."""
    other = beside(tree, around, node, dx, dy)
    return NONE if other == NONE else color[other]


def _is_a_proper_four_coloring(tree: Tree, result: Ints) -> bool:
    return is_proper(tree, result, squares.share_edge) and uses_at_most(result, 4)


def _splits_as_in_the_paper(tree: Tree, result: Ints) -> bool:
    """Split one square at a time, largest first, and give two children the least free color."""
    color = {squares.ROOT: 0}
    for s in sorted(trees.splits(squares_of(tree))):
        upper_left, upper_right, lower_left, lower_right = squares.children(s)
        color[upper_right] = color[lower_left] = color.pop(s)
        for t in (upper_left, lower_right):
            others = coloring.neighbors(t, color, squares.share_edge)
            color[t] = coloring.least_color_not_in(color[other] for other in others)
    return coloring_of(tree, result).items() <= color.items()


@ensure(_is_a_proper_four_coloring)
@ensure(_splits_as_in_the_paper)
def four(tree: Tree) -> Ints:
    """Color the root 0, and the children of each split by `child_color`."""
    around = surroundings(tree)
    color = filled(len(tree.split), 0)  # of each node
    for node in splits_by_level(tree):
        left = color_beside(tree, around, color, node, -1, 0)
        above = color_beside(tree, around, color, node, 0, -1)
        right = color_beside(tree, around, color, node, 1, 0)
        below = color_beside(tree, around, color, node, 0, 1)
        for quadrant in range(4):
            new = child(tree.split[node], quadrant)
            color[new] = child_color(color[node], quadrant, left, above, right, below)
    colors = blank(len(tree.node))
    for s in range(len(tree.node)):
        colors[s] = color[tree.node[s]]
    return colors
