"""What lies beside a node, in constant time, from a table that is filled top-down.

The table holds, for each split, the 3x3 block of nodes centered on the square that was split.
What lies beside one of its children is one of those nine nodes, or a child of one.
"""

from quadcolor.algorithms.flat import NONE, Ints, Tree, filled
from quadcolor.algorithms.meaning import nodes_of
from quadcolor.algorithms.tree import ROOT, child
from quadcolor.contracts import ensure, require
from quadcolor_spec.squares import Square, ancestors, is_square


def _is_a_step(split: int, dx: int, dy: int) -> bool:
    return 0 <= split < 2**29 and -1 <= dx <= 1 and -1 <= dy <= 1


def _is_its_own_place(split: int, dx: int, dy: int, result: int) -> bool:
    return result // 9 == split and result % 9 // 3 - 1 == dy and result % 3 - 1 == dx


@require(_is_a_step)
@ensure(_is_its_own_place)
def place(split: int, dx: int, dy: int) -> int:
    """Where the table keeps the node that is dx across and dy down from a split square."""
    return 9 * split + 3 * (dy + 1) + (dx + 1)


def _node_beside(nodes: list[Square], node: int, dx: int, dy: int) -> int:
    target = Square(nodes[node].level, nodes[node].x + dx, nodes[node].y + dy)
    if not is_square(target):
        return NONE
    return next(nodes.index(s) for s in (target, *ancestors(target)) if s in nodes)


def _covers_the_square_beside(tree: Tree, node: int, dx: int, dy: int, result: int) -> bool:
    return result == _node_beside(nodes_of(tree), node, dx, dy)


@ensure(_covers_the_square_beside)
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


def _holds_every_block(tree: Tree, result: Ints) -> bool:
    nodes = nodes_of(tree)
    split = sorted((k, node) for node, k in enumerate(tree.split) if k != NONE)
    steps = [(dx, dy) for dy in (-1, 0, 1) for dx in (-1, 0, 1)]
    return list(result) == [_node_beside(nodes, node, *step) for _, node in split for step in steps]


@ensure(_holds_every_block)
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
