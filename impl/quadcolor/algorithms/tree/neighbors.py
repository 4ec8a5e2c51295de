"""Neighbor finding in linear time: each square looks at the eight squares of its size around it.

A square finds only neighbors that are at least its own size, so it finds at most eight, however
many it has. The smaller ones find it.
"""

from quadcolor.algorithms.flat import NONE, Graph, Ints, Pairs, Tree, blank
from quadcolor.algorithms.tree import contracts
from quadcolor.algorithms.tree.around import square_beside, surroundings
from quadcolor.algorithms.tree.graph import graph_from_pairs, with_sorted_lists
from quadcolor.contracts import ensure


def corner_beside(tree: Tree, around: Ints, s: int, dx: int, dy: int, side: int, end: int) -> int:
    """The square one diagonal step from s, unless it is so large that it lies along a side too."""
    t = square_beside(tree, around, s, dx, dy)
    return NONE if t == side or t == end else t


def no_smaller(tree: Tree, around: Ints, s: int, corners: bool) -> tuple[int, ...]:
    """The neighbors of s that are at least its size, each once. Any of the eight may be NONE."""
    left, right = square_beside(tree, around, s, -1, 0), square_beside(tree, around, s, 1, 0)
    above, below = square_beside(tree, around, s, 0, -1), square_beside(tree, around, s, 0, 1)
    if not corners:
        return left, right, above, below, NONE, NONE, NONE, NONE
    upper_left = corner_beside(tree, around, s, -1, -1, left, above)
    upper_right = corner_beside(tree, around, s, 1, -1, right, above)
    lower_left = corner_beside(tree, around, s, -1, 1, left, below)
    lower_right = corner_beside(tree, around, s, 1, 1, right, below)
    return left, right, above, below, upper_left, upper_right, lower_left, lower_right


@ensure(contracts.are_the_specs_pairs)
@ensure(contracts.put_the_smaller_first)
def neighbor_pairs(tree: Tree, corners: bool) -> Pairs:
    """Every two squares that share an edge, or with `corners`, that touch."""
    first, second = blank(5 * len(tree.level)), blank(5 * len(tree.level))  # by the degree bound
    around = surroundings(tree)
    count = 0
    for s in range(len(tree.level)):
        for t in no_smaller(tree, around, s, corners):
            if t != NONE and (t < s or tree.level[t] < tree.level[s]):  # equals find each other
                first[count], second[count] = s, t
                count += 1
    return Pairs(first[:count], second[:count])


def unsorted_graph(tree: Tree, corners: bool) -> Graph:
    """A kernel of its own, so that the pairs are freed before the lists are sorted."""
    return graph_from_pairs(len(tree.level), neighbor_pairs(tree, corners))


@ensure(contracts.is_the_specs_graph)
def neighbor_graph(tree: Tree, corners: bool) -> Graph:
    """The same pairs, as lists of neighbors."""
    return with_sorted_lists(unsorted_graph(tree, corners))
