"""The contracts of `algorithms/around.py`."""

from quadcolor.algorithms.flat import NONE, Ints, Tree
from quadcolor.contracts.meaning import nodes_of, squares_of
from quadcolor_spec.squares import Square, ancestors, children, is_square


def is_in_a_block(split: int, column: int, row: int) -> bool:
    return NONE <= split < 2**29 and -1 <= column <= 2 and -1 <= row <= 2


def is_its_own_place(split: int, column: int, row: int, result: int) -> bool:
    return (result // 16, result % 16 // 4, result % 4) == (split + 1, row + 1, column + 1)


def _smallest_cover(among: list[Square], target: Square) -> int:
    covers = (target, *ancestors(target)) if is_square(target) else ()
    return next((among.index(s) for s in covers if s in among), NONE)


def covers_the_square_beside(tree: Tree, s: int, dx: int, dy: int, result: int) -> bool:
    target = Square(tree.level[s], tree.x[s] + dx, tree.y[s] + dy)
    return result == _smallest_cover(squares_of(tree), target)


def holds_every_block(tree: Tree, result: Ints) -> bool:
    nodes = nodes_of(tree)
    split = sorted((k, nodes[node]) for node, k in enumerate(tree.split) if k != NONE)
    first_children = [Square(0, -1, -1), *(children(s)[0] for _, s in split)]
    return list(result) == [
        _smallest_cover(nodes, Square(level, x + column, y + row))
        for level, x, y in first_children
        for row in range(-1, 3)
        for column in range(-1, 3)
    ]
