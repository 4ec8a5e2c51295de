"""What the flat sequences mean in the spec's words. Only contracts and proofs use it."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise

from quadcolor.algorithms.flat import MAX_LEVEL, NONE, Graph, Ints, Pairs, Tree
from quadcolor.algorithms.options import (
    EDGE,
    FOUR,
    HANGING,
    ITS_OWN,
    THREE,
    WRAP_BOTH,
    WRAP_X,
    WRAP_Y,
    Options,
)
from quadcolor.algorithms.results import Ordered
from quadcolor_spec import boxes, coloring, distance, hanging, orders, periodic, trees
from quadcolor_spec.boxes import Box
from quadcolor_spec.squares import ROOT, Adjacency, Square, children, is_square, share_edge, touch


def fits_64_bits(*values: int) -> bool:
    """Compiled code wraps beyond this range, and CrossHair's integers do not."""
    return all(-(2**63) <= value < 2**63 for value in values)


def as_squares(level: Ints, x: Ints, y: Ints) -> list[Square]:
    """Three columns as squares."""
    return [Square(*row) for row in zip(level, x, y, strict=True)]


def in_range(level: Ints, x: Ints, y: Ints) -> bool:
    """Every row is a square of level 60 at most."""
    return all(s.level <= MAX_LEVEL and is_square(s) for s in as_squares(level, x, y))


def is_z_ordered_subset(level: Ints, x: Ints, y: Ints) -> bool:
    """The rows are a subset, in Z-order."""
    squares = as_squares(level, x, y)
    return in_range(level, x, y) and trees.is_subset(squares) and squares == orders.z_order(squares)


def squares_of(tree: Tree) -> list[Square]:
    """The tree's squares, by number."""
    return as_squares(tree.level, tree.x, tree.y)


def nodes_of(tree: Tree) -> list[Square]:
    """The squares of the enclosing tree, split or not, by node number."""
    return _nodes(tuple(tree.split))


@lru_cache(maxsize=4)  # the contract of a step asks again at every call
def _nodes(split: tuple[int, ...]) -> list[Square]:
    nodes = [ROOT]
    for _, node in sorted((k, node) for node, k in enumerate(split) if k != NONE):
        nodes += children(nodes[node])
    return nodes


def adjacency(corners: bool) -> Adjacency:
    """Corner adjacency or edge adjacency."""
    return touch if corners else share_edge


def contact(corners: bool) -> Callable[[Box, Box], bool]:
    """The same between boxes."""
    return boxes.touch if corners else boxes.share_edge


def conflict(squares: list[Square], options: Options) -> Adjacency:
    """Which of these squares must differ, under any options."""
    on = periodic.domain(
        squares, options.periodic in (WRAP_X, WRAP_BOTH), options.periodic >= WRAP_Y
    )
    is_by_edges = options.adjacency == EDGE or (
        options.adjacency == ITS_OWN and options.algorithm in (THREE, FOUR)
    )
    if options.adjacency == HANGING:
        near = hanging.share_node(squares, on)
    else:
        near = periodic.wrapped(contact(not is_by_edges), on)
    return distance.within_two(squares, near) if options.distance == 2 else near


def rows_of(mesh: Ordered) -> list[Square]:
    """The squares, in the order of the rows."""
    return [s for _, s in sorted(zip(mesh.rows, squares_of(mesh.tree), strict=True))]


def coloring_of(tree: Tree, colors: Ints) -> coloring.Coloring:
    """The color of each square."""
    return dict(zip(squares_of(tree), colors, strict=True))


def is_proper(tree: Tree, colors: Ints, adjacent: Adjacency) -> bool:
    """No two adjacent squares have the same color."""
    return coloring.is_proper(coloring_of(tree, colors), adjacent)


def uses_at_most(colors: Ints, bound: int) -> bool:
    """Every color is one of 0, ..., bound - 1."""
    return all(0 <= color < bound for color in colors)


def lists_of(graph: Graph) -> list[list[int]]:
    """The neighbors of each vertex."""
    return [list(graph.neighbor[a:b]) for a, b in pairwise(graph.start)]


def lists_from(count: int, pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The same, given each pair of neighbors once."""
    lists: list[list[int]] = [[] for _ in range(count)]
    for v, w in pairs:
        lists[v].append(w)
        lists[w].append(v)
    return [sorted(neighbors) for neighbors in lists]


def pairs_of(pairs: Pairs) -> list[tuple[int, int]]:
    """The pairs in ascending order, each with its smaller number first."""
    return sorted((min(pair), max(pair)) for pair in zip(pairs.first, pairs.second, strict=True))


def is_graph_of(tree: Tree, graph: Graph, adjacent: Adjacency) -> bool:
    """The graph joins exactly the adjacent squares: none missing, none extra, none twice."""
    pairs = coloring.neighbor_pairs(squares_of(tree), adjacent)
    return lists_of(graph) == lists_from(len(tree.level), pairs)


def colors_graph(graph: Graph, colors: Ints) -> bool:
    """Every vertex has a color, and no neighbor has the same."""
    rows = zip(colors, lists_of(graph), strict=True)
    return all(c >= 0 and all(colors[w] != c for w in neighbors) for c, neighbors in rows)


def is_proper_six_coloring(tree: Tree, result: Ints) -> bool:
    """The contract of every algorithm for corner adjacency."""
    return is_proper(tree, result, touch) and uses_at_most(result, 6)
