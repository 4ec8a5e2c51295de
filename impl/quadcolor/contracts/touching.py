"""The contracts of `algorithms/touching.py`."""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.contracts.meaning import squares_of
from quadcolor_spec.coloring import neighbors


def are_the_neighbors_in_order(tree: Tree, s: int, result: Ints) -> bool:
    squares = squares_of(tree)
    return [squares[t] for t in result] == neighbors(squares[s], squares)
