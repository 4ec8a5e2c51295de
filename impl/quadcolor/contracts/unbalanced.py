"""The contracts of `algorithms/unbalanced.py`."""

from quadcolor.algorithms.flat import Pairs, Tree
from quadcolor.contracts.meaning import adjacency, squares_of
from quadcolor_spec import coloring, trees


def are_the_offenders(tree: Tree, corners: bool, result: Pairs) -> bool:
    pairs = coloring.neighbor_pairs(squares_of(tree), adjacency(corners))
    both_ways = [*pairs, *((t, s) for s, t in pairs)]
    offenders = [(s, t) for s, t in both_ways if tree.level[s] > tree.level[t] + 1]
    return sorted(zip(result.first, result.second, strict=True)) == sorted(offenders)


def are_none_just_if_balanced(tree: Tree, corners: bool, result: Pairs) -> bool:
    return (len(result.first) == 0) == trees.is_balanced(squares_of(tree), adjacency(corners))
