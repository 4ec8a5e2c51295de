"""Graphs that are made of two others: a step in one, and then a step in the other."""

from quadcolor.algorithms.conflicts.unique_lists import (
    add_once,
    empty_lists,
    end_list,
    finished_lists,
)
from quadcolor.algorithms.flat import Graph
from quadcolor.algorithms.tree.graph import degree_of, vertex_count


def pairs_on_lists(lists: Graph) -> int:
    """How many pairs stand on one list, summed over the lists."""
    total = 0
    for v in range(vertex_count(lists)):
        total += degree_of(lists, v) * (degree_of(lists, v) - 1) // 2
    return total


def two_steps(out: Graph, back: Graph, halfway_too: bool, room: int) -> Graph:
    """List under s, in any order, each other vertex that a step out and a step back reach."""
    lists = empty_lists(vertex_count(out), vertex_count(out), room)
    for s in range(vertex_count(out)):
        for j in range(out.start[s], out.start[s + 1]):
            halfway = out.neighbor[j]
            if halfway_too:
                add_once(lists, s, halfway)
            for k in range(back.start[halfway], back.start[halfway + 1]):
                if back.neighbor[k] != s:
                    add_once(lists, s, back.neighbor[k])
        end_list(lists, s)
    return finished_lists(lists)
