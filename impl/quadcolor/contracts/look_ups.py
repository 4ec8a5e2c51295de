"""The contracts of `algorithms/look_ups.py`."""

from quadcolor.algorithms.flat import NONE, Tree
from quadcolor.contracts.meaning import squares_of
from quadcolor_spec import coloring, orders


def are_all_the_earlier_neighbors(tree: Tree, s: int, result: tuple[int, ...]) -> bool:
    squares = squares_of(tree)
    order = orders.sweep_order(squares)
    earlier = coloring.neighbors(squares[s], order[: order.index(squares[s])])
    return len(result) == 5 and {squares[t] for t in result if t != NONE} == set(earlier)
