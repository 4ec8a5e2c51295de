"""Theorem 1: three colors suffice for a balanced quadtree under edge adjacency.

A square's color depends on the square alone, so it survives refinement elsewhere, and the parts
of a distributed mesh agree on it without messages.
"""

from quadcolor.algorithms.flat import Ints, Tree, blank, filled
from quadcolor.algorithms.meaning import fits_64_bits, is_proper, squares_of, uses_at_most
from quadcolor.algorithms.tree import LOWER_RIGHT, UPPER_LEFT, child, splits_by_level
from quadcolor.contracts import ensure, require
from quadcolor_spec.squares import share_edge
from quadcolor_spec.trees import is_balanced


def _is_a_position(level: int, x: int, y: int) -> bool:
    return level >= 0 and x >= 0 and y >= 0


def _is_the_formula(level: int, x: int, y: int, result: int) -> bool:
    sign = -1 if level % 2 else 1
    return result == (sign * (x + y + 1) - 1) % 3


def _cannot_overflow(x: int, y: int) -> bool:
    return x >= 2**60 or y >= 2**60 or fits_64_bits(2 * (x + y) + 1)


@require(_is_a_position)
@ensure(_is_the_formula)
@ensure(_cannot_overflow)
def color_by_position(level: int, x: int, y: int) -> int:
    """The closed form, ((-1)**level * (x + y + 1) - 1) mod 3, with no negative number in it."""
    if level % 2 == 0:
        return (x + y) % 3
    return (2 * (x + y) + 1) % 3


def _is_a_split(color: int, level: int, quadrant: int) -> bool:
    return 0 <= color < 3 and level >= 0 and UPPER_LEFT <= quadrant <= LOWER_RIGHT


def _only_two_keep_the_color(color: int, quadrant: int, result: int) -> bool:
    return 0 <= result < 3 and (result == color) == (UPPER_LEFT < quadrant < LOWER_RIGHT)


@require(_is_a_split)
@ensure(_only_two_keep_the_color)
def color_from_parent(color: int, level: int, quadrant: int) -> int:
    """The paper's top-down rule, given the parent's color and level."""
    step = 1 if level % 2 == 0 else 2
    if quadrant == UPPER_LEFT:
        return (color + step) % 3
    if quadrant == LOWER_RIGHT:
        return (color + 2 * step) % 3
    return color


def _is_proper_if_balanced(tree: Tree, result: Ints) -> bool:
    return is_proper(tree, result, share_edge) or not is_balanced(squares_of(tree))


def _uses_three(result: Ints) -> bool:
    return uses_at_most(result, 3)


@ensure(_is_proper_if_balanced)
@ensure(_uses_three)
def three(tree: Tree) -> Ints:
    """Color each square by the closed form."""
    colors = blank(len(tree.level))
    for s in range(len(tree.level)):
        colors[s] = color_by_position(tree.level[s], tree.x[s], tree.y[s])
    return colors


def _agrees_with_the_closed_form(tree: Tree, result: Ints) -> bool:
    return list(result) == [color_by_position(*s) for s in squares_of(tree)]


@ensure(_agrees_with_the_closed_form)
def three_top_down(tree: Tree) -> Ints:
    """The same colors by the paper's rule, for a code that keeps no coordinates."""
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
