"""Theorem 5: six colors suffice for any quadtree under corner adjacency.

Form the adjacency graph of the squares, and apply the greedy algorithm of `smallest_last.py`. By
Lemma 1, any subset of the squares has one of degree five at most. So no vertex is removed at a
higher degree, and the greedy algorithm uses six colors at most.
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
    """Apply the greedy algorithm to the graph of the squares that share an edge or a corner."""
    return smallest_last(neighbor_graph(tree, True))
