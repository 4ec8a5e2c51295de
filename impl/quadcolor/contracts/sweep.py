"""The contracts of `algorithms/sweep.py`."""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.contracts.meaning import coloring_of, squares_of
from quadcolor_spec import coloring, orders
from quadcolor_spec.squares import touch


def leaves_a_color(taken: int) -> bool:
    return 0 <= taken < 2**6 - 1


def is_the_lowest_clear_bit(taken: int, result: int) -> bool:
    return result == coloring.least_color_not_in(c for c in range(6) if taken // 2**c % 2)


def is_greedy_in_sweep_order(tree: Tree, result: Ints) -> bool:
    order = orders.sweep_order(squares_of(tree))
    return coloring_of(tree, result) == coloring.greedy_coloring(order, touch)
