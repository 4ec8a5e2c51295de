"""The contracts of `algorithms/neighbors.py`."""

from quadcolor.algorithms.flat import Graph, Pairs, Tree
from quadcolor.contracts.meaning import adjacency, is_graph_of, pairs_of, squares_of
from quadcolor_spec import coloring


def are_the_specs_pairs(tree: Tree, corners: bool, result: Pairs) -> bool:
    return pairs_of(result) == coloring.neighbor_pairs(squares_of(tree), adjacency(corners))


def put_the_smaller_first(tree: Tree, result: Pairs) -> bool:
    rows = zip(result.first, result.second, strict=True)
    return all(tree.level[s] >= tree.level[t] for s, t in rows)


def is_the_specs_graph(tree: Tree, corners: bool, result: Graph) -> bool:
    return is_graph_of(tree, result, adjacency(corners))
