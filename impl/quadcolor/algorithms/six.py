"""Theorem 5: six colors suffice for any quadtree under corner adjacency.

By Lemma 1 every subset has a square of degree at most five, so smallest-last needs six at most.
"""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.algorithms.meaning import is_proper, squares_of, uses_at_most
from quadcolor.algorithms.neighbors import neighbor_graph
from quadcolor.algorithms.smallest_last import elimination_order, smallest_last
from quadcolor.contracts import ensure
from quadcolor_spec.coloring import degree
from quadcolor_spec.squares import touch


def is_proper_six_coloring(tree: Tree, result: Ints) -> bool:
    """The contract of every algorithm for corner adjacency."""
    return is_proper(tree, result, touch) and uses_at_most(result, 6)


def _removes_at_degree_five_at_most(tree: Tree) -> bool:
    squares = squares_of(tree)
    order = [squares[s] for s in elimination_order(neighbor_graph(tree, True))]
    return all(degree(s, order[step:]) <= 5 for step, s in enumerate(order))


@ensure(is_proper_six_coloring)
@ensure(_removes_at_degree_five_at_most)
def six(tree: Tree) -> Ints:
    """Color the graph of touching squares by smallest-last."""
    return smallest_last(neighbor_graph(tree, True))
