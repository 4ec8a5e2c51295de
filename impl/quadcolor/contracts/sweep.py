"""The contracts of `algorithms/sweep.py`."""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.contracts.meaning import coloring_of, squares_of
from quadcolor_spec import coloring, orders
from quadcolor_spec.squares import touch


def is_greedy_in_sweep_order(tree: Tree, result: Ints) -> bool:
    order = orders.sweep_order(squares_of(tree))
    return coloring_of(tree, result) == coloring.greedy_coloring(order, touch)
