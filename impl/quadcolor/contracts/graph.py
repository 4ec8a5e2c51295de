"""The contracts of `algorithms/graph.py`."""

from quadcolor.algorithms.flat import Graph, Pairs
from quadcolor.contracts.meaning import lists_from, lists_of, pairs_of


def is_the_largest(graph: Graph, result: int) -> bool:
    return result == max(map(len, lists_of(graph)), default=0)


def turns_the_lists_around(lists: Graph, result: Graph) -> bool:
    entries = sorted((w, v) for v, ws in enumerate(lists_of(lists)) for w in ws)
    return entries == [(w, v) for w, vs in enumerate(lists_of(result)) for v in vs]


def lists_both_ends(count: int, pairs: Pairs, result: Graph) -> bool:
    return list(map(sorted, lists_of(result))) == lists_from(count, pairs_of(pairs))
