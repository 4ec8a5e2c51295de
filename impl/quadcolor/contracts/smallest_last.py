"""The contracts of `algorithms/smallest_last.py`."""

from quadcolor.algorithms.flat import Graph, Ints
from quadcolor.algorithms.graph import vertex_count
from quadcolor.contracts.meaning import colors_graph, lists_of
from quadcolor_spec.coloring import least_color_not_in


def removes_least_degree_first_in_first_out(graph: Graph, result: Ints) -> bool:
    left = {v: set(neighbors) for v, neighbors in enumerate(lists_of(graph))}  # oldest first
    for v in result:
        if v != min(left, key=lambda w: len(left[w])):
            return False
        for w in sorted(left.pop(v)):
            left[w] = left.pop(w) - {v}
    return not left


def orders_every_vertex(graph: Graph, order: Ints) -> bool:
    return sorted(order) == list(range(vertex_count(graph)))


def gives_the_least_free_color(graph: Graph, order: Ints, result: Ints) -> bool:
    lists, step = lists_of(graph), {v: k for k, v in enumerate(order)}
    return list(result) == [
        least_color_not_in(result[w] for w in lists[v] if step[w] > step[v])
        for v in range(len(lists))
    ]


def is_proper(graph: Graph, result: Ints) -> bool:
    return colors_graph(graph, result)
