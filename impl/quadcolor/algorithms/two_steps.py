"""Graphs that are made of other graphs, and whose size is not known beforehand."""

from quadcolor.algorithms.flat import NONE, Graph, Ints, Pairs, blank, filled
from quadcolor.algorithms.graph import degree_of, vertex_count
from quadcolor.algorithms.limits import MAX_ENTRIES


def put_if_room(cells: Ints, place: int, value: int) -> None:
    """A list that outgrows its room is still counted, so that a second try can have enough."""
    if place < len(cells):
        cells[place] = value


def is_whole(graph: Graph) -> bool:
    """There was room for all of its lists."""
    return graph.start[vertex_count(graph)] == len(graph.neighbor)


def pairs_on_lists(lists: Graph) -> int:
    """How many pairs stand on one list, summed over the lists."""
    total = 0
    for v in range(vertex_count(lists)):
        total += degree_of(lists, v) * (degree_of(lists, v) - 1) // 2
    return total


def two_steps(out: Graph, back: Graph, halfway_too: bool, room: int) -> Graph:
    """List under s, once and in any order, each other vertex that a step out and a step back reach."""
    count = vertex_count(out)
    start, reached, seen_by, total = filled(count + 1, 0), blank(room), filled(count, NONE), 0
    for s in range(count):
        seen_by[s] = s
        for j in range(out.start[s], out.start[s + 1]):
            halfway = out.neighbor[j]
            if halfway_too and seen_by[halfway] != s:
                seen_by[halfway] = s
                put_if_room(reached, total, halfway)
                total += 1
            for k in range(back.start[halfway], back.start[halfway + 1]):
                t = back.neighbor[k]
                put_if_room(reached, total, t)  # always putting it there saves a branch
                total += 1 if seen_by[t] != s else 0
                seen_by[t] = s
        start[s + 1] = min(total, MAX_ENTRIES + 1)
    return Graph(start, reached[: min(total, room)])


def edges_of(graph: Graph) -> Pairs:
    """Each edge once."""
    first, second, count = blank(len(graph.neighbor) // 2), blank(len(graph.neighbor) // 2), 0
    for v in range(vertex_count(graph)):
        for k in range(graph.start[v], graph.start[v + 1]):
            if v < graph.neighbor[k]:
                first[count], second[count] = v, graph.neighbor[k]
                count += 1
    return Pairs(first[:count], second[:count])
