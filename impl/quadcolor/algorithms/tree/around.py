"""What lies beside a node, in constant time, from a table that is filled top-down.

The table holds a 4x4 block of nodes for each split: its four children, and the ring around them.
Each node of the ring is a child of a node beside the square that was split, or else the larger
leaf that covers its place, or NONE outside the root. These are the places within a block:

    column  -1    0    1    2
          +----+----+----+----+
    row -1|  0 |  1 |  2 |  3 |
          +----+====+====+----+
         0|  4 #  5 |  6 #  7 |     5, 6, 9 and 10 are the children.
          +----+----+----+----+     One step right is +1, and one step down is +4.
         1|  8 #  9 | 10 # 11 |
          +----+====+====+----+
         2| 12 | 13 | 14 | 15 |
          +----+----+----+----+

The root has no split above it. It counts as the last child of split NONE, alone in the first block.
"""

from quadcolor.algorithms.flat import NONE, ROOT, Ints, Tree, filled
from quadcolor.algorithms.tree import contracts
from quadcolor.algorithms.tree.build import child
from quadcolor.contracts import ensure, require

FIRST_CHILD = 16 + 4 + 1  # past the root's block, a row and a column


@require(contracts.is_in_a_block)
@ensure(contracts.is_its_own_place)
def place(split: int, column: int, row: int) -> int:
    """Where the table keeps a node of this split's block. The children are at 0 and 1."""
    return 16 * split + (4 * row + column + FIRST_CHILD)


def beside(around: Ints, node: int, dx: int, dy: int) -> int:
    """The node of the same size one step away, or the larger leaf that covers that square.

    NONE if the step leaves the root.
    """
    split, quadrant = (node - 1) >> 2, (node - 1) & 3
    return around[place(split, quadrant & 1, quadrant >> 1) + (4 * dy + dx)]


@ensure(contracts.covers_the_square_beside)
def square_beside(tree: Tree, around: Ints, s: int, dx: int, dy: int) -> int:
    """The square that covers the whole of the place one step from s, or NONE."""
    node = beside(around, tree.node[s], dx, dy)
    return NONE if node == NONE else tree.square[node]


def part_of(tree: Tree, node: int, quadrant: int) -> int:
    """What covers this quadrant of a node: its child, or else the node itself."""
    if node == NONE:
        return NONE
    split = tree.split[node]
    return node if split == NONE else child(split, quadrant)


@ensure(contracts.holds_every_block)
def surroundings(tree: Tree) -> Ints:
    """The table. Parents are numbered before their children, so one pass fills it."""
    around = filled(16 * (len(tree.split) // 4 + 1), NONE)
    around[place(NONE, 1, 1)] = ROOT
    for node in range(len(tree.split)):
        split = tree.split[node]
        if split != NONE:
            for row in range(-1, 3):
                for column in range(-1, 3):
                    outer = beside(around, node, column >> 1, row >> 1)
                    inner = part_of(tree, outer, 2 * (row & 1) + (column & 1))
                    around[place(split, column, row)] = inner
    return around
