"""The contracts of `algorithms/around.py`."""

from quadcolor.algorithms.flat import NONE, Ints, Tree
from quadcolor.contracts.meaning import nodes_of
from quadcolor_spec.squares import Square, ancestors, is_square


def is_a_step(split: int, dx: int, dy: int) -> bool:
    return 0 <= split < 2**29 and -1 <= dx <= 1 and -1 <= dy <= 1


def is_its_own_place(split: int, dx: int, dy: int, result: int) -> bool:
    return result // 9 == split and result % 9 // 3 - 1 == dy and result % 3 - 1 == dx


def _node_beside(nodes: list[Square], node: int, dx: int, dy: int) -> int:
    target = Square(nodes[node].level, nodes[node].x + dx, nodes[node].y + dy)
    if not is_square(target):
        return NONE
    return next(nodes.index(s) for s in (target, *ancestors(target)) if s in nodes)


def covers_the_square_beside(tree: Tree, node: int, dx: int, dy: int, result: int) -> bool:
    return result == _node_beside(nodes_of(tree), node, dx, dy)


def holds_every_block(tree: Tree, result: Ints) -> bool:
    nodes = nodes_of(tree)
    split = sorted((k, node) for node, k in enumerate(tree.split) if k != NONE)
    steps = [(dx, dy) for dy in (-1, 0, 1) for dx in (-1, 0, 1)]
    return list(result) == [_node_beside(nodes, node, *step) for _, node in split for step in steps]
