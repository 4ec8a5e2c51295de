"""Make a valid value of each type that the paper's kernels take, from yes-or-no decisions.

CrossHair makes each decision a symbolic boolean, and Hypothesis draws it. Graphs and lists are made
from the spec, so that a fault in a kernel cannot spoil the input that would show it.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from math import inf
from typing import Any

from quadcolor.algorithms.flat import MAX_LEVEL, NONE, DegreeLists, Elimination, Graph, Tree
from quadcolor.algorithms.meaning import lists_from
from quadcolor.algorithms.tree.build import build_tree
from quadcolor.quadtree import Quadtree
from quadcolor_spec.coloring import neighbor_pairs
from quadcolor_spec.distance import within_two
from quadcolor_spec.orders import z_order
from quadcolor_spec.squares import ROOT, Adjacency, Square, children, touch

Rows = Sequence[Square]
Decide = Callable[[float], bool]  # it is told how often to say yes, if it decides by chance

CHANCE_OF_A_SPLIT = (0.9, 0.5, 0.25, 0.05)  # by level. The last holds from there down.


def decided_rows(decide: Decide, most: float = inf) -> list[Square]:
    """Make a mesh with a decision for each split and each gap, and up to `most` of those."""
    changes = 0
    may_have_gaps = most < inf or decide(0.3)  # without a bound, gaps would be in most meshes

    def leaves(square: Square) -> list[Square]:
        nonlocal changes
        chance = CHANCE_OF_A_SPLIT[min(square.level, len(CHANCE_OF_A_SPLIT) - 1)]
        if changes < most and square.level < MAX_LEVEL and decide(chance):
            changes += 1
            # CrossHair stops when its paths reach no new call stack. A line for each quadrant gives
            # each square a stack of its own, so it goes on for as long as it finds new squares.
            upper_left, upper_right, lower_left, lower_right = children(square)
            rows = leaves(upper_left)
            rows += leaves(upper_right)
            rows += leaves(lower_left)
            return rows + leaves(lower_right)
        if changes < most and may_have_gaps and decide(0.25):
            changes += 1
            return []
        return [square]

    return leaves(ROOT)


def tree_of(rows: Rows) -> Tree:
    """Build the kernels' tree of these squares."""
    return build_tree(*([square[k] for square in z_order(rows)] for k in range(3)))


def _flattened(lists: list[list[int]]) -> Graph:
    return Graph([0, *accumulate(map(len, lists))], [v for each in lists for v in each])


def _neighbors(rows: Rows, adjacent: Adjacency) -> list[list[int]]:
    return lists_from(len(rows), neighbor_pairs(z_order(rows), adjacent))


def graph_of(rows: Rows, adjacent: Adjacency) -> Graph:
    """Build the graph whose vertices are these squares in Z-order."""
    return _flattened(_neighbors(rows, adjacent))


def elimination_of(rows: Rows, adjacent: Adjacency) -> Elimination:
    """Remove the vertices of that graph in the order of the rows."""
    neighbors = _neighbors(rows, adjacent)
    order = [*map(z_order(rows).index, rows)]
    left = [[w for w in neighbors[v] if w in order[step:]] for step, v in enumerate(order)]
    return Elimination(order, *_flattened(left))


def degree_lists_of(rows: Rows, decide: Decide) -> DegreeLists:
    """Make lists in the midst of their work: some vertices are gone, and one may be in no list."""
    degrees = list(map(len, _neighbors(rows, touch)))
    count = len(degrees)
    entries = len(degrees) + max(degrees, default=0) + 1
    lists = DegreeLists([NONE if decide(0.1) else d for d in degrees], [0] * entries, [0] * entries)
    unlinked = count // 2 if decide(0.5) else NONE
    for head in range(count, entries):
        members = [v for v, d in enumerate(lists.degree) if count + d == head and v != unlinked]
        for v, w in pairwise([head, *members, head]):
            lists.after[v], lists.before[w] = w, v
    return lists


def _adjacency(rows: Rows, decide: Decide) -> Adjacency:
    """At distance two a graph is dense, far beyond the paper's bound on the degree."""
    return within_two(rows, touch) if decide(0.3) else touch


MAKERS: dict[type, Callable[[Rows, Decide], Any]] = {
    Quadtree: lambda rows, decide: Quadtree.from_squares(rows),
    Tree: lambda rows, decide: tree_of(rows),
    Graph: lambda rows, decide: graph_of(rows, _adjacency(rows, decide)),
    Elimination: lambda rows, decide: elimination_of(rows, _adjacency(rows, decide)),
    DegreeLists: degree_lists_of,
}
