"""The greedy algorithm of Theorem 5, on a graph of any degree.

Ties: of the vertices of least degree, the one that has had that degree longest goes first. At the
start, and among the neighbors of a removed vertex, lower numbers count as earlier.
"""

from quadcolor.algorithms.degree_lists import append, degree_lists, front, unlink
from quadcolor.algorithms.flat import NONE, Graph, Ints, blank, filled
from quadcolor.algorithms.graph import max_degree, vertex_count
from quadcolor.contracts import ensure, require
from quadcolor.contracts import smallest_last as promise


@ensure(promise.removes_least_degree_first_in_first_out)
def elimination_order(graph: Graph) -> Ints:
    """Remove a vertex of least degree until none is left, and say in which order they went."""
    lists = degree_lists(graph)
    order = blank(vertex_count(graph))
    least = 0
    for step in range(len(order)):
        while front(lists, least) == NONE:
            least += 1
        v = front(lists, least)
        order[step] = v
        unlink(lists, v)
        lists.degree[v] = NONE
        for k in range(graph.start[v], graph.start[v + 1]):
            w = graph.neighbor[k]
            if lists.degree[w] != NONE:
                unlink(lists, w)
                lists.degree[w] -= 1
                append(lists, w)
        least = max(least - 1, 0)  # no degree fell by more than one
    return order


@require(promise.orders_every_vertex)
@ensure(promise.gives_the_least_free_color)
def color_in_reverse(graph: Graph, order: Ints) -> Ints:
    """Add the vertices back, last removed first, each with the least color free around it."""
    colors = filled(len(order), NONE)
    seen_by = filled(max_degree(graph) + 2, NONE)  # entry c + 1: who last saw color c, or NONE
    for step in range(len(order) - 1, -1, -1):
        v = order[step]
        for k in range(graph.start[v], graph.start[v + 1]):
            seen_by[colors[graph.neighbor[k]] + 1] = v
        color = 0
        while seen_by[color + 1] == v:
            color += 1
        colors[v] = color
    return colors


@ensure(promise.is_proper)
def smallest_last(graph: Graph) -> Ints:
    """At most one color more than the largest degree that a vertex had when it was removed."""
    return color_in_reverse(graph, elimination_order(graph))
