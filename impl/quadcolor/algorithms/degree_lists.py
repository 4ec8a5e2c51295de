"""Theorem 5's doubly linked lists: one for each degree, first in, first out."""

from typing import NamedTuple

from quadcolor.algorithms.flat import NONE, Graph, Ints, blank
from quadcolor.algorithms.graph import degree_of, max_degree, vertex_count
from quadcolor.algorithms.meaning import lists_of
from quadcolor.contracts import ensure, require


class DegreeLists(NamedTuple):
    """Circular lists. With n vertices, entry n + d is the head of the list for degree d."""

    degree: Ints  # of each vertex, or NONE once it is removed
    after: Ints
    before: Ints


def _members(lists: DegreeLists) -> list[list[int]]:
    """The vertices of each list, front to back, for as long as the links agree."""
    members = []
    for head in range(len(lists.degree), len(lists.after)):
        walk = [head]
        while lists.before[lists.after[walk[-1]]] == walk[-1] and lists.after[walk[-1]] != head:
            walk.append(lists.after[walk[-1]])
        closed = lists.after[walk[-1]] == head and lists.before[head] == walk[-1]
        members.append(walk[1:] if closed else [NONE])
    return members


def _is_listed(lists: DegreeLists, v: int) -> bool:
    return v in _members(lists)[lists.degree[v]]


def _is_unlisted(lists: DegreeLists, v: int) -> bool:
    return all(v not in members and NONE not in members for members in _members(lists))


def _is_last_in_its_list(lists: DegreeLists, v: int) -> bool:
    return _members(lists)[lists.degree[v]][-1:] == [v]


@require(_is_unlisted)
@ensure(_is_last_in_its_list)
def append(lists: DegreeLists, v: int) -> None:
    """Put v at the back of the list for its degree."""
    head = len(lists.degree) + lists.degree[v]
    last = lists.before[head]
    lists.after[last], lists.before[v] = v, last
    lists.after[v], lists.before[head] = head, v


@require(_is_listed)
@ensure(_is_unlisted)
def unlink(lists: DegreeLists, v: int) -> None:
    """Take v out of its list."""
    before, after = lists.before[v], lists.after[v]
    lists.after[before], lists.before[after] = after, before


def _is_at_the_front(lists: DegreeLists, degree: int, result: int) -> bool:
    return result == [*_members(lists)[degree], NONE][0]


@ensure(_is_at_the_front)
def front(lists: DegreeLists, degree: int) -> int:
    """The vertex that has had this degree longest, or NONE."""
    head = len(lists.degree) + degree
    return NONE if lists.after[head] == head else lists.after[head]


def _lists_every_vertex_in_order(graph: Graph, result: DegreeLists) -> bool:
    degrees = list(map(len, lists_of(graph)))
    return list(result.degree) == degrees and _members(result) == [
        [v for v, d in enumerate(degrees) if d == degree]
        for degree in range(max(degrees, default=0) + 1)
    ]


@ensure(_lists_every_vertex_in_order)
def degree_lists(graph: Graph) -> DegreeLists:
    """The lists at the start, each in ascending order."""
    count = vertex_count(graph)
    entries = count + max_degree(graph) + 1
    lists = DegreeLists(blank(count), blank(entries), blank(entries))
    for head in range(count, entries):
        lists.after[head] = lists.before[head] = head
    for v in range(count):
        lists.degree[v] = degree_of(graph, v)
        append(lists, v)
    return lists
