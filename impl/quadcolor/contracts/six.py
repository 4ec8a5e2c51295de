"""The contracts of `algorithms/six.py`."""

from quadcolor.algorithms.flat import Tree
from quadcolor.algorithms.neighbors import neighbor_graph
from quadcolor.algorithms.smallest_last import eliminate
from quadcolor.contracts.meaning import squares_of
from quadcolor_spec.coloring import degree


def removes_at_degree_five_at_most(tree: Tree) -> bool:
    squares = squares_of(tree)
    order = [squares[s] for s in eliminate(neighbor_graph(tree, True)).order]
    return all(degree(s, order[step:]) <= 5 for step, s in enumerate(order))
