"""Theorem 5's doubly linked lists: for each degree, the vertices that currently have it.

They give a minimum degree vertex, and each update takes constant time. The paper needs only the
lists up to degree five. Here every degree has one, so that any graph can be colored.
"""

from quadcolor.algorithms.flat import NONE, DegreeLists, Graph, blank
from quadcolor.algorithms.paper import contracts
from quadcolor.algorithms.tree.graph import degree_of, max_degree, vertex_count
from quadcolor.contracts import ensure, require


@require(contracts.list_all_but_it)
@require(contracts.has_a_degree)
@require(contracts.is_a_vertex)
@ensure(contracts.list_all)
@ensure(contracts.is_last_in_its_list)
def append(lists: DegreeLists, v: int) -> None:
    """Put v at the back of the list for its degree."""
    head = len(lists.degree) + lists.degree[v]
    last = lists.before[head]
    lists.after[last], lists.before[v] = v, last
    lists.after[v], lists.before[head] = head, v


@require(contracts.list_all)
@require(contracts.has_a_degree)
@require(contracts.is_a_vertex)
@ensure(contracts.list_all_but_it)
def unlink(lists: DegreeLists, v: int) -> None:
    """Take v out of its list."""
    before, after = lists.before[v], lists.after[v]
    lists.after[before], lists.before[after] = after, before


@require(contracts.list_all)
@require(contracts.has_a_list)
@require(contracts.has_a_degree)
@require(contracts.is_a_vertex)
@ensure(contracts.list_all)
@ensure(contracts.is_last_at_that_degree)
def move(lists: DegreeLists, v: int, degree: int) -> None:
    """Move v to the back of the list for its new degree."""
    unlink(lists, v)
    lists.degree[v] = degree
    append(lists, v)


@require(contracts.has_a_list)
@ensure(contracts.is_at_the_front)
def front(lists: DegreeLists, degree: int) -> int:
    """The vertex that has had this degree longest, or NONE."""
    head = len(lists.degree) + degree
    return NONE if lists.after[head] == head else lists.after[head]


@ensure(contracts.lists_every_vertex_in_order)
def degree_lists(graph: Graph) -> DegreeLists:
    """The lists at the start, each in ascending order."""
    count = vertex_count(graph)
    entries = count + max_degree(graph) + 1
    lists = DegreeLists(blank(count), blank(entries), blank(entries))
    for head in range(count, entries):
        lists.after[head], lists.before[head] = head, head
    for v in range(count):
        lists.degree[v] = degree_of(graph, v)
        append(lists, v)
    return lists
