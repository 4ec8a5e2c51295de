"""Neighbors on a domain that wraps around at the extent of its squares.

The period need not be a power of two, so the tree cannot find these. The squares along two
opposite sides are merged instead: Z-order already has each side in order.
"""

from typing import NamedTuple

from quadcolor.algorithms.flat import (
    MAX_LEVEL,
    NONE,
    Graph,
    Ints,
    Pairs,
    Tree,
    Wide,
    blank,
    blank_wide,
)
from quadcolor.algorithms.graph import (
    graph_from_pairs,
    vertex_count,
    with_sorted_lists,
)
from quadcolor.algorithms.neighbors import neighbor_graph, neighbor_pairs
from quadcolor.contracts import ensure
from quadcolor.contracts import periodic as promise

# A square lies on at most two sides of a seam. Each pair is charged to a side of its smaller
# square, which meets at most three that are no smaller.
SEAM_PAIRS = 6


class Extent(NamedTuple):
    """The first and last column, or row, of level 60 that any square lies in."""

    first: int
    last: int
    wraps: bool


class Spans(NamedTuple):
    """Where each square starts and ends along one axis, in squares of level 60."""

    low: Wide
    high: Wide
    period: int  # the extent of them all if the axis wraps, or 0


def extent(level: Wide, position: Wide, wraps: bool) -> Extent:
    """The extent along x or y."""
    first, end = 1 << MAX_LEVEL, 0
    for s in range(len(level)):
        first = min(first, position[s] << (MAX_LEVEL - level[s]))
        end = max(end, (position[s] + 1) << (MAX_LEVEL - level[s]))
    return Extent(first, end - 1, wraps)


def spans(level: Wide, position: Wide, wraps: bool) -> Spans:
    """The spans along x or y, measured from the lowest."""
    whole = extent(level, position, wraps)
    low, high = blank_wide(len(level)), blank_wide(len(level))
    for s in range(len(level)):
        low[s] = (position[s] << (MAX_LEVEL - level[s])) - whole.first
        high[s] = ((position[s] + 1) << (MAX_LEVEL - level[s])) - whole.first
    return Spans(low, high, max(whole.last + 1 - whole.first, 0) if wraps else 0)


def squares_at(edge: Wide, value: int) -> Ints:
    """The squares that have this edge at this value."""
    found, count = blank(len(edge)), 0
    for s in range(len(edge)):
        if edge[s] == value:
            found[count] = s
            count += 1
    return found[:count]


def join_sides(across: Spans, along: Spans, corners: bool, pairs: Pairs, count: Wide) -> None:
    """Add the pairs that meet across one seam. The one cell of `count` says how many there are."""
    near, far = squares_at(across.low, 0), squares_at(across.high, across.period)
    reach = 1 if corners else 0  # a gap of less than this is contact
    turns = 1 if along.period > 0 else 0
    for turn in range(0 - turns, turns + 1):
        shift, passed = turn * along.period, 0
        for s in near:
            low, high = along.low[s] + shift - reach, along.high[s] + shift + reach
            while passed < len(far) and along.high[far[passed]] <= low:
                passed += 1
            k = passed
            while k < len(far) and along.low[far[k]] < high:
                pairs.first[count[0]], pairs.second[count[0]] = s, far[k]
                count[0] += 1
                k += 1


@ensure(promise.keeps_each_other_neighbor_once)
def without_repeats(graph: Graph) -> Graph:
    """On a narrow domain a square meets itself, or meets a neighbor twice. Drop those."""
    start, neighbor = graph.start.copy(), blank(len(graph.neighbor))
    count = 0
    for v in range(vertex_count(graph)):
        latest = NONE
        for k in range(graph.start[v], graph.start[v + 1]):
            w = graph.neighbor[k]
            if w != v and w != latest:
                neighbor[count], latest = w, w
                count += 1
        start[v + 1] = count
    return Graph(start, neighbor[:count])


def simple_graph(count: int, pairs: Pairs) -> Graph:
    """The graph of some pairs that may repeat."""
    return without_repeats(with_sorted_lists(graph_from_pairs(count, pairs)))


def wrapped_pairs(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool) -> Pairs:
    """The neighbors inside the domain, and those across its seams, which may repeat them."""
    inside, count = neighbor_pairs(tree, corners), blank_wide(1)
    count[0] = len(inside.first)
    room = count[0] + 2 * SEAM_PAIRS * len(tree.level)
    pairs = Pairs(blank(room), blank(room))
    for k in range(count[0]):
        pairs.first[k], pairs.second[k] = inside.first[k], inside.second[k]
    x, y = spans(tree.level, tree.x, wrap_x), spans(tree.level, tree.y, wrap_y)
    if wrap_x:
        join_sides(x, y, corners, pairs, count)
    if wrap_y:
        join_sides(y, x, corners, pairs, count)
    return Pairs(pairs.first[: count[0]], pairs.second[: count[0]])


@ensure(promise.is_the_wrapped_graph)
def periodic_graph(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool) -> Graph:
    """The same as lists of neighbors."""
    if not (wrap_x or wrap_y):
        return neighbor_graph(tree, corners)
    return simple_graph(len(tree.level), wrapped_pairs(tree, corners, wrap_x, wrap_y))
