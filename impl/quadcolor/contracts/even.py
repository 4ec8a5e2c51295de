"""The contracts of `algorithms/even.py`."""

from collections import Counter

from quadcolor.algorithms.flat import Graph, Ints
from quadcolor.contracts.meaning import colors_graph, lists_of


def starts_proper(graph: Graph, colors: Ints) -> bool:
    return colors_graph(graph, colors)


def stays_proper_with_the_same_colors(graph: Graph, colors: Ints, result: Ints) -> bool:
    return colors_graph(graph, result) and set(result) == set(colors)


def is_no_less_even(colors: Ints, result: Ints) -> bool:
    before, after = (sorted(Counter(c).values(), reverse=True) for c in (colors, result))
    return after <= before


def no_move_would_help(graph: Graph, result: Ints) -> bool:
    size = Counter(result)
    return all(
        size[result[v]] <= size[free] + 1
        for v, neighbors in enumerate(lists_of(graph))
        for free in set(size) - {result[w] for w in neighbors}
    )
