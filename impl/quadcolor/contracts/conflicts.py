"""The contracts of `algorithms/conflicts.py`."""

from quadcolor.algorithms.flat import Tree
from quadcolor.algorithms.options import Options
from quadcolor.algorithms.results import Conflicts
from quadcolor.contracts.meaning import conflict, is_graph_of, squares_of


def is_the_specs_graph(tree: Tree, options: Options, result: Conflicts) -> bool:
    return is_graph_of(tree, result.graph, conflict(squares_of(tree), options))
