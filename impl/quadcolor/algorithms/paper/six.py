"""Theorem 5: six colors suffice for any quadtree under corner adjacency.

By Lemma 1 every subset has a square of degree at most five, so smallest-last needs six at most.
"""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.algorithms.meaning import is_proper_six_coloring
from quadcolor.algorithms.paper import contracts
from quadcolor.algorithms.paper.smallest_last import smallest_last
from quadcolor.algorithms.tree.neighbors import neighbor_graph
from quadcolor.contracts import ensure


@ensure(is_proper_six_coloring)
@ensure(contracts.removes_at_degree_five_at_most)
def six(tree: Tree) -> Ints:
    """Color the graph of touching squares by smallest-last."""
    return smallest_last(neighbor_graph(tree, True))
