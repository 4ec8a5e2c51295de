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
    neighbors_of,
    vertex_count,
    with_sorted_lists,
)
from quadcolor.algorithms.neighbors import neighbor_pairs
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
    first, last, _ = extent(level, position, wraps)
    low, high = blank_wide(len(level)), blank_wide(len(level))
    for s in range(len(level)):
        low[s] = (position[s] << (MAX_LEVEL - level[s])) - first
        high[s] = ((position[s] + 1) << (MAX_LEVEL - level[s])) - first
    return Spans(low, high, max(last + 1 - first, 0) if wraps else 0)


def squares_at(edge: Wide, value: int) -> Ints:
    """The squares that have this edge at this value."""
    found, count = blank(len(edge)), 0
    for s in range(len(edge)):
        if edge[s] == value:
            found[count] = s
            count += 1
    return found[:count]


def join_sides(across: Spans, along: Spans, corners: bool, pairs: Pairs, count: int) -> int:
    """Add the pairs that meet across one seam, and return the new count."""
    near, far = squares_at(across.low, 0), squares_at(across.high, across.period)
    reach = 1 if corners else 0  # a gap of less than this is contact
    for turn in range(-1, 2) if along.period else range(1):
        shift, passed = turn * along.period, 0
        for s in near:
            low, high = along.low[s] + shift - reach, along.high[s] + shift + reach
            while passed < len(far) and along.high[far[passed]] <= low:
                passed += 1
            k = passed
            while k < len(far) and along.low[far[k]] < high:
                pairs.first[count], pairs.second[count] = s, far[k]
                count += 1
                k += 1
    return count


@ensure(promise.keeps_each_other_neighbor_once)
def without_repeats(graph: Graph) -> Graph:
    """On a narrow domain a square meets itself, or meets a neighbor twice. Drop those."""
    start, neighbor = graph.start.copy(), blank(len(graph.neighbor))
    count = 0
    for v in range(vertex_count(graph)):
        latest = NONE
        for w in neighbors_of(graph, v):
            if w != v and w != latest:
                neighbor[count] = latest = w
                count += 1
        start[v + 1] = count
    return Graph(start, neighbor[:count])


@ensure(promise.is_the_wrapped_graph)
def periodic_graph(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool) -> Graph:
    """The neighbors inside the domain, and those across its seams."""
    inside = neighbor_pairs(tree, corners)
    count = len(inside.first)
    room = count + 2 * SEAM_PAIRS * len(tree.level)
    pairs = Pairs(blank(room), blank(room))
    for k in range(count):
        pairs.first[k], pairs.second[k] = inside.first[k], inside.second[k]
    x, y = spans(tree.level, tree.x, wrap_x), spans(tree.level, tree.y, wrap_y)
    if wrap_x:
        count = join_sides(x, y, corners, pairs, count)
    if wrap_y:
        count = join_sides(y, x, corners, pairs, count)
    found = Pairs(pairs.first[:count], pairs.second[:count])
    return without_repeats(with_sorted_lists(graph_from_pairs(len(tree.level), found)))
