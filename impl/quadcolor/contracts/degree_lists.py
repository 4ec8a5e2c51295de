"""The contracts of `algorithms/degree_lists.py`."""

from quadcolor.algorithms.flat import NONE, DegreeLists, Graph
from quadcolor.contracts.meaning import lists_of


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


def is_listed(lists: DegreeLists, v: int) -> bool:
    return v in _members(lists)[lists.degree[v]]


def is_unlisted(lists: DegreeLists, v: int) -> bool:
    return all(v not in members and NONE not in members for members in _members(lists))


def is_last_in_its_list(lists: DegreeLists, v: int) -> bool:
    return _members(lists)[lists.degree[v]][-1:] == [v]


def is_at_the_front(lists: DegreeLists, degree: int, result: int) -> bool:
    return result == [*_members(lists)[degree], NONE][0]


def lists_every_vertex_in_order(graph: Graph, result: DegreeLists) -> bool:
    degrees = list(map(len, lists_of(graph)))
    return list(result.degree) == degrees and _members(result) == [
        [v for v, d in enumerate(degrees) if d == degree]
        for degree in range(max(degrees, default=0) + 1)
    ]
