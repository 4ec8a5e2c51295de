"""The greedy algorithm of Theorem 5, also known as smallest-last. It colors any graph.

Remove a minimum degree vertex from the graph, color the rest, then add back the removed vertex and
give it a color different from its neighbors. Here the recursion is two loops: one removes all the
vertices, and the other adds them back.

Ties: of the vertices of least degree, the one that has had that degree longest goes first. At the
start, and among the neighbors of a removed vertex, lower numbers count as earlier.
"""

from quadcolor.algorithms.flat import NONE, Elimination, Graph, Ints, blank, filled
from quadcolor.algorithms.paper import contracts
from quadcolor.algorithms.paper.degree_lists import degree_lists, front, move, unlink
from quadcolor.algorithms.tree.graph import vertex_count
from quadcolor.contracts import ensure, require


@ensure(contracts.removes_least_degree_first_in_first_out)
@ensure(contracts.lists_the_neighbors_that_were_left)
def eliminate(graph: Graph) -> Elimination:
    """Remove a minimum degree vertex until none is left, and note the neighbors that each had."""
    lists = degree_lists(graph)
    order, start = blank(vertex_count(graph)), blank(len(graph.start))
    later = blank(len(graph.neighbor))
    least, count, start[0] = 0, 0, 0  # the lists below `least` are empty
    for step in range(len(order)):
        while front(lists, least) == NONE:
            least += 1
        v = front(lists, least)
        unlink(lists, v)
        lists.degree[v] = NONE
        for k in range(graph.start[v], graph.start[v + 1]):
            w = graph.neighbor[k]
            if lists.degree[w] != NONE:
                move(lists, w, lists.degree[w] - 1)
                later[count] = w
                count += 1
        order[step], start[step + 1] = v, count
        least = max(least - 1, 0)  # no degree fell by more than one
    return Elimination(order, start, later[:count])


@require(contracts.orders_every_vertex)
@ensure(contracts.gives_the_least_free_color)
def color_in_reverse(removed: Elimination) -> Ints:
    """Add the vertices back, last removed first, each with the least color that no neighbor has."""
    colors = filled(len(removed.order), NONE)
    seen_by = filled(len(colors) + 1, NONE)  # of each color: the latest vertex beside it
    for step in range(len(colors) - 1, -1, -1):
        v = removed.order[step]
        for k in range(removed.start[step], removed.start[step + 1]):
            other = colors[removed.later[k]]
            seen_by[other] = v
        color = 0
        while seen_by[color] == v:
            color += 1
        colors[v] = color
    return colors


@ensure(contracts.colors_the_graph)
@ensure(contracts.uses_one_more_than_the_degree_of_removal)
def smallest_last(graph: Graph) -> Ints:
    """If no vertex is removed at a degree above d, this uses d + 1 colors at most."""
    return color_in_reverse(eliminate(graph))
