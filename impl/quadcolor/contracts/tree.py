"""The contracts of `algorithms/tree.py`."""

from quadcolor.algorithms.flat import LOWER_RIGHT, NONE, ROOT, UPPER_LEFT, Ints, Tree
from quadcolor.contracts.meaning import as_squares, nodes_of, squares_of
from quadcolor_spec import orders, trees


def is_a_quadrant(split: int, quadrant: int) -> bool:
    return 0 <= split < 2**29 - 1 and UPPER_LEFT <= quadrant <= LOWER_RIGHT


def can_be_undone(split: int, quadrant: int, result: int) -> bool:
    return ROOT < result < 2**31 and (result - 1) // 4 == split and (result - 1) % 4 == quadrant


def counts_the_splits(level: Ints, x: Ints, y: Ints, result: int) -> bool:
    return result == len(trees.splits(as_squares(level, x, y)))


def splits_in_pre_order(result: Tree) -> bool:
    numbers = {s: k for s, k in zip(nodes_of(result), result.split, strict=True) if k != NONE}
    expected = orders.z_order(trees.splits(squares_of(result)))
    return numbers == {s: k for k, s in enumerate(expected)}


def links_squares_and_nodes(level: Ints, x: Ints, y: Ints, result: Tree) -> bool:
    nodes, number = nodes_of(result), {node: s for s, node in enumerate(result.node)}
    placed = [nodes[node] for node in result.node]
    return placed == squares_of(result) == as_squares(level, x, y) and list(result.square) == [
        number.get(node, NONE) for node in range(len(nodes))
    ]


def goes_level_by_level(tree: Tree, result: Ints) -> bool:
    nodes = nodes_of(tree)
    in_z_order = orders.z_order(trees.splits(squares_of(tree)))
    return [nodes[node] for node in result] == sorted(in_z_order, key=lambda s: s.level)
