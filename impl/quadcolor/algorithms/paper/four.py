"""Theorem 2: four colors suffice for any quadtree under edge adjacency.

Form the quadtree by splitting squares one at a time, always the largest square possible, and
maintain a valid four-coloring throughout. The new squares are then among the smallest, so each of
them has one neighbor at most on each side. A subset is colored as its smallest enclosing tree.
"""

from quadcolor.algorithms.flat import LOWER_RIGHT, NONE, UPPER_LEFT, Ints, Tree, blank, filled
from quadcolor.algorithms.paper import contracts
from quadcolor.algorithms.tree.around import beside, surroundings
from quadcolor.algorithms.tree.build import child, splits_by_level
from quadcolor.contracts import ensure, require


@ensure(contracts.is_the_least_of_four)
def least_other(a: int, b: int, c: int) -> int:
    """With three neighboring colors at most, one of the four is available. Take the least."""
    color = 0
    while color == a or color == b or color == c:
        color += 1
    return color


@require(contracts.splits_a_validly_colored_square)
@ensure(contracts.keeps_the_parents_color_on_two)
@ensure(contracts.differs_from_the_neighbors_that_it_touches)
def child_color(parent: int, quadrant: int, left: int, above: int, right: int, below: int) -> int:
    """A child's color, given those of the parent and its four neighbors (NONE where none).

    The upper right and lower left children get the same color as their parent. Each of the other
    two has four neighbors at most, and two of those are these siblings.
    """
    if quadrant == UPPER_LEFT:
        return least_other(parent, left, above)
    if quadrant == LOWER_RIGHT:
        return least_other(parent, right, below)
    return parent


@require(contracts.is_a_node_or_none)
@ensure(contracts.is_its_color_or_none)
def color_of(color: Ints, node: int) -> int:
    """The color of a neighbor, or NONE where the root's side leaves no room for one."""
    return NONE if node == NONE else color[node]


@ensure(contracts.is_a_proper_four_coloring)
@ensure(contracts.splits_as_in_the_paper)
def four(tree: Tree) -> Ints:
    """Color the root 0. Then split the squares, largest first, and color their children."""
    around = surroundings(tree)
    color = filled(len(tree.split), 0)  # of each node
    for node in splits_by_level(tree):
        left = color_of(color, beside(around, node, -1, 0))
        above = color_of(color, beside(around, node, 0, -1))
        right = color_of(color, beside(around, node, 1, 0))
        below = color_of(color, beside(around, node, 0, 1))
        for quadrant in range(4):
            new = child(tree.split[node], quadrant)
            color[new] = child_color(color[node], quadrant, left, above, right, below)
    colors = blank(len(tree.node))
    for s in range(len(tree.node)):
        colors[s] = color[tree.node[s]]
    return colors
