"""Graphs as flat neighbor lists, built by counting sort."""

from quadcolor.algorithms.flat import Graph, Ints, Pairs, blank, filled
from quadcolor.algorithms.tree import contracts
from quadcolor.contracts import ensure


def vertex_count(graph: Graph) -> int:
    """The vertices are 0, 1, ... up to this."""
    return len(graph.start) - 1


def degree_of(graph: Graph, v: int) -> int:
    """The number of neighbors of v."""
    return graph.start[v + 1] - graph.start[v]


@ensure(contracts.is_the_largest)
def max_degree(graph: Graph) -> int:
    """The largest degree, or 0."""
    largest = 0
    for v in range(vertex_count(graph)):
        largest = max(largest, degree_of(graph, v))
    return largest


def list_starts(count: int, owners: Ints, more_owners: Ints) -> Ints:
    """Where each of `count` lists starts, if it has a place for each time it is named."""
    start = filled(count + 1, 0)
    for v in owners:
        start[v + 1] += 1
    for v in more_owners:
        start[v + 1] += 1
    for v in range(count):
        start[v + 1] += start[v]
    return start


def add_to_list(end: Ints, neighbor: Ints, v: int, w: int) -> None:
    """Put w at the end of the list of v."""
    place = end[v]
    neighbor[place], end[v] = w, place + 1


@ensure(contracts.turns_the_lists_around)
def transposed(lists: Graph, start: Ints) -> Graph:
    """List v under w wherever w is listed under v. The new lists come out in ascending order."""
    end, neighbor = start.copy(), blank(len(lists.neighbor))
    for v in range(vertex_count(lists)):
        for k in range(lists.start[v], lists.start[v + 1]):
            add_to_list(end, neighbor, lists.neighbor[k], v)
    return Graph(start, neighbor)


@ensure(contracts.lists_both_ends)
def graph_from_pairs(count: int, pairs: Pairs) -> Graph:
    """The graph with these edges, but with its lists in the order of the pairs."""
    start = list_starts(count, pairs.first, pairs.second)
    end, neighbor = start.copy(), blank(start[count])
    for k in range(len(pairs.first)):
        v, w = pairs.first[k], pairs.second[k]
        add_to_list(end, neighbor, v, w)
        add_to_list(end, neighbor, w, v)
    return Graph(start, neighbor)


def with_sorted_lists(graph: Graph) -> Graph:
    """A graph is its own transpose. So transposing it only sorts its lists."""
    return transposed(graph, graph.start)


def turned_around(lists: Graph, items: int) -> Graph:
    """For each number below `items`, the vertices that list it."""
    return transposed(lists, list_starts(items, lists.neighbor, blank(0)))


def edges_of(graph: Graph) -> Pairs:
    """Each edge once."""
    first, second, count = blank(len(graph.neighbor)), blank(len(graph.neighbor)), 0
    for v in range(vertex_count(graph)):
        for k in range(graph.start[v], graph.start[v + 1]):
            if v < graph.neighbor[k]:
                first[count], second[count] = v, graph.neighbor[k]
                count += 1
    return Pairs(first[:count], second[:count])
