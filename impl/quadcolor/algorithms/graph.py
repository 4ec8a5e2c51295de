"""Graphs as flat neighbor lists, built by counting sort."""

from quadcolor.algorithms.flat import Graph, Ints, Pairs, blank, filled
from quadcolor.algorithms.meaning import lists_from, lists_of, pairs_of
from quadcolor.contracts import ensure


def vertex_count(graph: Graph) -> int:
    """The vertices are 0, 1, ... up to this."""
    return len(graph.start) - 1


def degree_of(graph: Graph, v: int) -> int:
    """The number of neighbors of v."""
    return graph.start[v + 1] - graph.start[v]


def neighbors_of(graph: Graph, v: int) -> Ints:
    """The neighbors of v, in ascending order."""
    return graph.neighbor[graph.start[v] : graph.start[v + 1]]


def _is_the_largest(graph: Graph, result: int) -> bool:
    return result == max(map(len, lists_of(graph)), default=0)


@ensure(_is_the_largest)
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


def _turns_the_lists_around(lists: Graph, result: Graph) -> bool:
    entries = sorted((w, v) for v, ws in enumerate(lists_of(lists)) for w in ws)
    return entries == [(w, v) for w, vs in enumerate(lists_of(result)) for v in vs]


@ensure(_turns_the_lists_around)
def transposed(lists: Graph, start: Ints) -> Graph:
    """List v under w wherever w is listed under v. The new lists come out in ascending order."""
    end, neighbor = start.copy(), blank(len(lists.neighbor))
    for v in range(vertex_count(lists)):
        for w in neighbors_of(lists, v):
            neighbor[end[w]] = v
            end[w] += 1
    return Graph(start, neighbor)


def _lists_both_ends(count: int, pairs: Pairs, result: Graph) -> bool:
    return list(map(sorted, lists_of(result))) == lists_from(count, pairs_of(pairs))


@ensure(_lists_both_ends)
def graph_from_pairs(count: int, pairs: Pairs) -> Graph:
    """The graph with these edges, but with its lists in the order of the pairs."""
    start = list_starts(count, pairs.first, pairs.second)
    end, neighbor = start.copy(), blank(start[count])
    for k in range(len(pairs.first)):
        v, w = pairs.first[k], pairs.second[k]
        neighbor[end[v]] = w
        end[v] += 1
        neighbor[end[w]] = v
        end[w] += 1
    return Graph(start, neighbor)


def with_sorted_lists(graph: Graph) -> Graph:
    """A graph is its own transpose. Sorting in a step of its own lets the pairs be freed first."""
    return transposed(graph, graph.start)
