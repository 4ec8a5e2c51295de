"""The contracts of `algorithms/touching.py`."""

from quadcolor.algorithms.flat import FOUND, Tree, Walk
from quadcolor.contracts.meaning import squares_of
from quadcolor_spec.coloring import neighbors


def are_the_neighbors_in_order(tree: Tree, walk: Walk, s: int) -> bool:
    squares, found = squares_of(tree), walk.found[: walk.tally[FOUND]]
    return [squares[t] for t in found] == neighbors(squares[s], squares)
