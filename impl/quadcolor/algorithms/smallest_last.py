"""The greedy algorithm of Theorem 5, on a graph of any degree.

Ties: of the vertices of least degree, the one that has had that degree longest goes first. At the
start, and among the neighbors of a removed vertex, lower numbers count as earlier.
"""

from quadcolor.algorithms.degree_lists import append, degree_lists, front, unlink
from quadcolor.algorithms.flat import NONE, Graph, Ints, blank, filled
from quadcolor.algorithms.graph import max_degree, neighbors_of, vertex_count
from quadcolor.algorithms.meaning import colors_graph, lists_of
from quadcolor.contracts import ensure, require
from quadcolor_spec.coloring import least_color_not_in


def _removes_least_degree_first_in_first_out(graph: Graph, result: Ints) -> bool:
    left = {v: set(neighbors) for v, neighbors in enumerate(lists_of(graph))}  # oldest first
    for v in result:
        if v != min(left, key=lambda w: len(left[w])):
            return False
        for w in sorted(left.pop(v)):
            left[w] = left.pop(w) - {v}
    return not left


@ensure(_removes_least_degree_first_in_first_out)
def elimination_order(graph: Graph) -> Ints:
    """Remove a vertex of least degree until none is left, and say in which order they went."""
    lists = degree_lists(graph)
    order = blank(vertex_count(graph))
    least = 0
    for step in range(len(order)):
        while front(lists, least) == NONE:
            least += 1
        v = order[step] = front(lists, least)
        unlink(lists, v)
        lists.degree[v] = NONE
        for w in neighbors_of(graph, v):
            if lists.degree[w] != NONE:
                unlink(lists, w)
                lists.degree[w] -= 1
                append(lists, w)
        least = max(least - 1, 0)  # no degree fell by more than one
    return order


def _orders_every_vertex(graph: Graph, order: Ints) -> bool:
    return sorted(order) == list(range(vertex_count(graph)))


def _gives_the_least_free_color(graph: Graph, order: Ints, result: Ints) -> bool:
    lists, step = lists_of(graph), {v: k for k, v in enumerate(order)}
    return list(result) == [
        least_color_not_in(result[w] for w in lists[v] if step[w] > step[v])
        for v in range(len(lists))
    ]


@require(_orders_every_vertex)
@ensure(_gives_the_least_free_color)
def color_in_reverse(graph: Graph, order: Ints) -> Ints:
    """Add the vertices back, last removed first, each with the least color free around it."""
    colors = filled(len(order), NONE)
    seen_by = filled(max_degree(graph) + 2, NONE)  # entry c + 1: who last saw color c, or NONE
    for step in range(len(order) - 1, -1, -1):
        v = order[step]
        for w in neighbors_of(graph, v):
            seen_by[colors[w] + 1] = v
        color = 0
        while seen_by[color + 1] == v:
            color += 1
        colors[v] = color
    return colors


def _is_proper(graph: Graph, result: Ints) -> bool:
    return colors_graph(graph, result)


@ensure(_is_proper)
def smallest_last(graph: Graph) -> Ints:
    """At most one color more than the largest degree that a vertex had when it was removed."""
    return color_in_reverse(graph, elimination_order(graph))
