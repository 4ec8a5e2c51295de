"""The contracts of `algorithms/seams.py`."""

from quadcolor.algorithms.flat import Graph, Tree
from quadcolor.contracts.meaning import contact, is_graph_of, lists_of, squares_of
from quadcolor_spec import periodic


def is_the_wrapped_graph(
    tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool, result: Graph
) -> bool:
    domain = periodic.domain(squares_of(tree), wrap_x, wrap_y)
    in_order = Graph(result.start, [t for each in lists_of(result) for t in sorted(each)])
    return is_graph_of(tree, in_order, periodic.wrapped(contact(corners), domain))
