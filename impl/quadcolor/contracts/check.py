"""The contracts of `algorithms/check.py`."""

from quadcolor.algorithms.flat import Graph, Ints, Pairs, Tree
from quadcolor.contracts.meaning import adjacency, lists_of, pairs_of, squares_of
from quadcolor_spec import coloring


def are_all_the_faults(
    tree: Tree, colors: Ints, corners: bool, highest: int, result: Pairs
) -> bool:
    pairs = coloring.neighbor_pairs(squares_of(tree), adjacency(corners))
    clashes = {(s, t) for s, t in pairs if colors[s] == colors[t]}
    beyond = {(s, s) for s, color in enumerate(colors) if not 0 <= color <= highest}
    return set(pairs_of(result)) == clashes | beyond


def are_all_the_clashes(graph: Graph, colors: Ints, result: Pairs) -> bool:
    edges = [(v, w) for v, neighbors in enumerate(lists_of(graph)) for w in neighbors if v < w]
    return pairs_of(result) == [(v, w) for v, w in edges if colors[v] == colors[w]]
