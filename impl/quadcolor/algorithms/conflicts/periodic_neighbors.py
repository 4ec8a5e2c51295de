"""Neighbors on a domain that wraps around.

A square along a periodic side is moved by one period. A walk down the tree finds what it meets.
"""

from quadcolor.algorithms.conflicts import contracts
from quadcolor.algorithms.conflicts.domain import layout_of
from quadcolor.algorithms.conflicts.unique_lists import (
    add_once,
    empty_lists,
    end_list,
    finished_lists,
    is_worth_another_try,
    room_needed,
)
from quadcolor.algorithms.flat import FOUND, Graph, Layout, Spans, Tree, UniqueLists, Walk
from quadcolor.algorithms.limits import MAX_ENTRIES
from quadcolor.algorithms.tree.neighbors import neighbor_graph
from quadcolor.algorithms.tree.touching import find_meeting, new_walk
from quadcolor.contracts import ensure

USUAL_WRAPPED = 4096  # entries, beyond one a square


def may_move(axis: Spans, s: int, step: int) -> bool:
    """Moved by so many periods, from -1 to 1, the square still meets the domain."""
    if step == 0:
        return True
    if step > 0:
        return axis.period > 0 and axis.low[s] == axis.first
    return axis.period > 0 and axis.high[s] == axis.first + axis.period


def shared_length(axis: Spans, s: int, step: int, t: int) -> int:
    """The length that t shares with the moved square s: zero if they just meet."""
    shift = step * axis.period
    return min(axis.high[s] + shift, axis.high[t]) - max(axis.low[s] + shift, axis.low[t])


def add_across(
    tree: Tree, on: Layout, corners: bool, walk: Walk, lists: UniqueLists, s: int, i: int, j: int
) -> None:
    """The other squares that s is in contact with, once it is moved by i and j periods."""
    left, top = on.x.low[s] + i * on.x.period, on.y.low[s] + j * on.y.period
    find_meeting(tree, walk, on.depth, left, top, on.x.high[s] - on.x.low[s])
    for k in range(walk.tally[FOUND]):
        t = walk.found[k]
        width, height = shared_length(on.x, s, i, t), shared_length(on.y, s, j, t)
        if t != s and min(width, height) == 0 and (corners or max(width, height) > 0):
            add_once(lists, s, t)


def with_wrapped_neighbors(
    tree: Tree, on: Layout, corners: bool, inside: Graph, room: int
) -> Graph:
    """The neighbors inside the domain, and then those across its periodic sides."""
    walk, lists = new_walk(tree), empty_lists(len(tree.level), len(tree.level), room)
    for s in range(len(tree.level)):
        for k in range(inside.start[s], inside.start[s + 1]):
            add_once(lists, s, inside.neighbor[k])
        for i in range(-1, 2):
            if may_move(on.x, s, i):
                for j in range(-1, 2):
                    if (i != 0 or j != 0) and may_move(on.y, s, j):
                        add_across(tree, on, corners, walk, lists, s, i, j)
        end_list(lists, s)
    return finished_lists(lists)


@ensure(contracts.is_the_wrapped_graph)
def periodic_graph(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool) -> Graph:
    """Lists of neighbors, in any order. They are whole unless they need over MAX_ENTRIES."""
    inside = neighbor_graph(tree, corners)
    if not (wrap_x or wrap_y):
        return inside
    on = layout_of(tree, wrap_x, wrap_y)
    room = min(len(inside.neighbor) + len(tree.level) + USUAL_WRAPPED, MAX_ENTRIES)
    graph = with_wrapped_neighbors(tree, on, corners, inside, room)
    if is_worth_another_try(graph, MAX_ENTRIES):
        return with_wrapped_neighbors(tree, on, corners, inside, room_needed(graph))
    return graph
