"""Theorem 1: three colors suffice for a balanced quadtree under edge adjacency.

The paper colors a regular grid by a pattern of three colors, and then consolidates four squares at
a time into one. The larger square has only two colors among its smaller neighbors, so it must take
the third. The result is the same pattern again, with two colors exchanged:

    even levels   0 1 2 0      odd levels   1 0 2 1
                  1 2 0 1                   0 2 1 0
                  2 0 1 2                   2 1 0 2

So a square's color depends only on its size and position. It survives refinement elsewhere, and
the parts of a distributed mesh agree on it without messages.
"""

from quadcolor.algorithms.flat import LOWER_RIGHT, UPPER_LEFT, Ints, Tree, blank, filled
from quadcolor.algorithms.paper import contracts
from quadcolor.algorithms.tree.build import child, splits_by_level
from quadcolor.contracts import ensure, require


@require(contracts.is_a_position)
@ensure(contracts.is_the_formula)
@ensure(contracts.cannot_overflow)
def color_by_position(level: int, x: int, y: int) -> int:
    """The pattern above, which is ((-1)**level * (x + y + 1) - 1) mod 3."""
    if level % 2 == 0:
        return (x + y) % 3
    return (2 * (x + y) + 1) % 3


@ensure(contracts.is_proper_if_balanced)
@ensure(contracts.uses_three)
def three(tree: Tree) -> Ints:
    """Color each square by its size and position."""
    colors = blank(len(tree.level))
    for s in range(len(tree.level)):
        colors[s] = color_by_position(tree.level[s], tree.x[s], tree.y[s])
    return colors


@require(contracts.is_a_split)
@ensure(contracts.only_two_keep_the_color)
@ensure(contracts.continues_the_pattern)
def color_from_parent(color: int, level: int, quadrant: int) -> int:
    """The same color, determined from the color and the level of the square's parent."""
    step = 1 if level % 2 == 0 else 2
    if quadrant == UPPER_LEFT:
        return (color + step) % 3
    if quadrant == LOWER_RIGHT:
        return (color + 2 * step) % 3
    return color


@ensure(contracts.agrees_with_the_closed_form)
def three_top_down(tree: Tree) -> Ints:
    """Color top-down, as the paper notes after its proof. This needs no coordinates."""
    color, level = filled(len(tree.split), 0), filled(len(tree.split), 0)  # of each node
    for parent in splits_by_level(tree):
        for quadrant in range(4):
            node = child(tree.split[parent], quadrant)
            color[node] = color_from_parent(color[parent], level[parent], quadrant)
            level[node] = level[parent] + 1
    colors = blank(len(tree.node))
    for s in range(len(tree.node)):
        colors[s] = color[tree.node[s]]
    return colors
