"""The contracts of `algorithms/periodic.py`."""

from quadcolor.algorithms.flat import Graph, Tree
from quadcolor.contracts.meaning import contact, is_graph_of, lists_of, squares_of
from quadcolor_spec import periodic


def keeps_each_other_neighbor_once(graph: Graph, result: Graph) -> bool:
    return lists_of(result) == [sorted(set(ws) - {v}) for v, ws in enumerate(lists_of(graph))]


def is_the_wrapped_graph(
    tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool, result: Graph
) -> bool:
    domain = periodic.domain(squares_of(tree), wrap_x, wrap_y)
    return is_graph_of(tree, result, periodic.wrapped(contact(corners), domain))
