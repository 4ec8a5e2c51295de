"""The contracts of `algorithms/smallest_last.py`."""

from quadcolor.algorithms.flat import Elimination, Graph, Ints
from quadcolor.contracts.meaning import colors_graph, lists_of
from quadcolor_spec.coloring import least_color_not_in


def removes_least_degree_first_in_first_out(graph: Graph, result: Elimination) -> bool:
    left = {v: set(neighbors) for v, neighbors in enumerate(lists_of(graph))}  # oldest first
    for v in result.order:
        if v != min(left, key=lambda w: len(left[w])):
            return False
        for w in sorted(left.pop(v)):
            left[w] = left.pop(w) - {v}
    return not left


def lists_the_neighbors_that_were_left(graph: Graph, result: Elimination) -> bool:
    lists = lists_of(graph)
    return lists_of(Graph(result.start, result.later)) == [
        [w for w in lists[v] if w in result.order[step:]] for step, v in enumerate(result.order)
    ]


def orders_every_vertex(removed: Elimination) -> bool:
    return sorted(removed.order) == list(range(len(removed.start) - 1))


def gives_the_least_free_color(removed: Elimination, result: Ints) -> bool:
    return [result[v] for v in removed.order] == [
        least_color_not_in(result[w] for w in left)
        for left in lists_of(Graph(removed.start, removed.later))
    ]


def is_proper(graph: Graph, result: Ints) -> bool:
    return colors_graph(graph, result)
