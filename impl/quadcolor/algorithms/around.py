"""What lies beside a node, in constant time, from a table that is filled top-down.

The table holds, for each split, the 3x3 block of nodes centered on the square that was split.
What lies beside one of its children is one of those nine nodes, or a child of one.
"""

from quadcolor.algorithms.flat import NONE, ROOT, Ints, Tree, filled
from quadcolor.algorithms.tree import child
from quadcolor.contracts import around as promise
from quadcolor.contracts import ensure, require


@require(promise.is_a_step)
@ensure(promise.is_its_own_place)
def place(split: int, dx: int, dy: int) -> int:
    """Where the table keeps the node that is dx across and dy down from a split square."""
    return 9 * split + 3 * (dy + 1) + (dx + 1)


@ensure(promise.covers_the_square_beside)
def beside(tree: Tree, around: Ints, node: int, dx: int, dy: int) -> int:
    """The node of the same size one step away, or the larger leaf that covers that square.

    NONE if the step leaves the root.
    """
    if node == ROOT:
        return ROOT if dx == 0 and dy == 0 else NONE
    split, quadrant = (node - 1) >> 2, (node - 1) & 3
    column, row = (quadrant & 1) + dx, (quadrant >> 1) + dy  # 0 and 1 are inside the parent
    outer = around[place(split, column >> 1, row >> 1)]
    if outer == NONE or tree.split[outer] == NONE:
        return outer
    return child(tree.split[outer], 2 * (row & 1) + (column & 1))


def square_beside(tree: Tree, around: Ints, s: int, dx: int, dy: int) -> int:
    """The square that covers the whole of the place one step from s, or NONE."""
    node = beside(tree, around, tree.node[s], dx, dy)
    return NONE if node == NONE else tree.square[node]


@ensure(promise.holds_every_block)
def surroundings(tree: Tree) -> Ints:
    """The table. Parents are numbered before their children, so one pass fills it."""
    around = filled(9 * (len(tree.split) // 4), NONE)
    for node in range(len(tree.split)):
        split = tree.split[node]
        if split != NONE:
            for dy in range(-1, 2):
                for dx in range(-1, 2):
                    around[place(split, dx, dy)] = beside(tree, around, node, dx, dy)
    return around
