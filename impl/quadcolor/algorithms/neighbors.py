"""Neighbor finding in linear time: each square looks at the eight squares of its size around it.

A square finds only neighbors that are at least its own size, so it finds at most eight, however
many it has. The smaller ones find it.
"""

from quadcolor.algorithms.around import beside, surroundings
from quadcolor.algorithms.flat import NONE, Graph, Ints, Pairs, Tree, blank
from quadcolor.algorithms.graph import graph_from_pairs, with_sorted_lists
from quadcolor.algorithms.meaning import adjacency, is_graph_of, pairs_of, squares_of
from quadcolor.contracts import ensure
from quadcolor_spec import coloring


def square_beside(tree: Tree, around: Ints, s: int, dx: int, dy: int) -> int:
    """The square that covers the whole of the place one step from s, or NONE."""
    node = beside(tree, around, tree.node[s], dx, dy)
    return NONE if node == NONE else tree.square[node]


def record(tree: Tree, pairs: Pairs, count: int, s: int, t: int) -> int:
    """Add a pair that s has found, unless it is for t to add it. Return the new count."""
    if t == NONE or (tree.level[t] == tree.level[s] and t > s):
        return count
    pairs.first[count], pairs.second[count] = s, t
    return count + 1


def _are_the_specs_pairs(tree: Tree, corners: bool, result: Pairs) -> bool:
    return pairs_of(result) == coloring.neighbor_pairs(squares_of(tree), adjacency(corners))


def _put_the_smaller_first(tree: Tree, result: Pairs) -> bool:
    rows = zip(result.first, result.second, strict=True)
    return all(tree.level[s] >= tree.level[t] for s, t in rows)


@ensure(_are_the_specs_pairs)
@ensure(_put_the_smaller_first)
def neighbor_pairs(tree: Tree, corners: bool) -> Pairs:
    """Every two squares that share an edge, or with `corners`, that touch."""
    around = surroundings(tree)
    pairs = Pairs(blank(8 * len(tree.level)), blank(8 * len(tree.level)))
    count = 0
    for s in range(len(tree.level)):
        sides = (square_beside(tree, around, s, -1, 0), square_beside(tree, around, s, 1, 0))
        ends = (square_beside(tree, around, s, 0, -1), square_beside(tree, around, s, 0, 1))
        for i in range(2):
            count = record(tree, pairs, count, s, sides[i])
            count = record(tree, pairs, count, s, ends[i])
            for j in range(2 if corners else 0):
                t = square_beside(tree, around, s, 2 * i - 1, 2 * j - 1)
                if t != sides[i] and t != ends[j]:  # a larger square can cover two places
                    count = record(tree, pairs, count, s, t)
    return Pairs(pairs.first[:count], pairs.second[:count])


def _is_the_specs_graph(tree: Tree, corners: bool, result: Graph) -> bool:
    return is_graph_of(tree, result, adjacency(corners))


@ensure(_is_the_specs_graph)
def neighbor_graph(tree: Tree, corners: bool) -> Graph:
    """The same pairs, as lists of neighbors."""
    return with_sorted_lists(graph_from_pairs(len(tree.level), neighbor_pairs(tree, corners)))
