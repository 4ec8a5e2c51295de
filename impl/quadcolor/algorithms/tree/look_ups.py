"""The five look-ups that find every earlier neighbor of a square.

Order the squares by x + y of their upper left corner, larger first among equals, then by x. Each
earlier neighbor of a square holds one of five points just outside its corners. So every two squares
that touch are found from the later one, with no graph.
"""

from quadcolor.algorithms.flat import LOWER_LEFT, LOWER_RIGHT, NONE, UPPER_RIGHT, Ints, Tree
from quadcolor.algorithms.tree import contracts
from quadcolor.algorithms.tree.around import beside, square_beside
from quadcolor.algorithms.tree.build import child
from quadcolor.contracts import ensure


def square_in_corner(tree: Tree, node: int, quadrant: int) -> int:
    """The square that holds this corner of a node, or NONE."""
    if node == NONE:
        return NONE
    while tree.split[node] != NONE:
        node = child(tree.split[node], quadrant)
    return tree.square[node]


@ensure(contracts.are_all_the_earlier_neighbors)
def look_ups(tree: Tree, around: Ints, s: int) -> tuple[int, ...]:
    """Five squares, each earlier than s, or NONE. A large one may be named more than once."""
    node = tree.node[s]
    # Whatever lies at the upper left corner is earlier.
    across = square_in_corner(tree, beside(around, node, -1, -1), LOWER_RIGHT)
    above = square_in_corner(tree, beside(around, node, 0, -1), LOWER_LEFT)
    left = square_in_corner(tree, beside(around, node, -1, 0), UPPER_RIGHT)
    # At the lower left it must be no smaller than s, and at the upper right larger.
    lower_left = square_beside(tree, around, s, -1, 1)
    upper_right = square_beside(tree, around, s, 1, -1)
    if upper_right != NONE and tree.level[upper_right] == tree.level[s]:
        upper_right = NONE
    return across, above, left, upper_right, lower_left
