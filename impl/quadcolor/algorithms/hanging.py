"""Hanging adjacency: cells conflict if they write to the same node, hanging nodes resolved.

Corner k of square s has the number 4s + k, with k counted as the quadrants are. A node takes the
least number among the corners that lie on it.
"""

from quadcolor.algorithms.flat import (
    HIGH,
    INSIDE,
    LOW,
    NONE,
    OUTSIDE,
    Graph,
    Ints,
    Pairs,
    Tree,
    blank,
    filled,
)
from quadcolor.algorithms.graph import (
    graph_from_pairs,
    list_starts,
    neighbors_of,
    transposed,
    vertex_count,
    with_sorted_lists,
)
from quadcolor.algorithms.periodic import Spans, periodic_graph, spans
from quadcolor.contracts import ensure, require
from quadcolor.contracts import hanging as promise


@require(promise.is_a_point_and_a_span)
@ensure(promise.locates_the_point)
def locate(point: int, low: int, high: int, period: int) -> int:
    """Where a coordinate lies on a span: at its LOW end, at its HIGH end, INSIDE or OUTSIDE."""
    if point == low or point - period == low:
        return LOW
    if point == high or point + period == high:
        return HIGH
    return INSIDE if low < point < high else OUTSIDE


def compare_corners(x: Spans, y: Spans, s: int, t: int, node: Ints, ends: Pairs) -> None:
    """Note each corner of s that is also a corner of t, or hangs on a side of t."""
    for k in range(4):
        corner = 4 * s + k
        column = locate(x.high[s] if k & 1 else x.low[s], x.low[t], x.high[t], x.period)
        row = locate(y.high[s] if k & 2 else y.low[s], y.low[t], y.high[t], y.period)
        if column <= HIGH and row <= HIGH:
            node[corner] = min(node[corner], 4 * t + 2 * row + column)
        elif column <= HIGH and row == INSIDE:
            ends.first[corner], ends.second[corner] = 4 * t + column, 4 * t + column + 2
        elif column == INSIDE and row <= HIGH:
            ends.first[corner], ends.second[corner] = 4 * t + 2 * row, 4 * t + 2 * row + 1


def with_room(values: Ints, count: int) -> Ints:
    """The first `count` values, with as much room again after them."""
    longer = blank(2 * count + 1)
    for k in range(count):
        longer[k] = values[k]
    return longer


def resolve(node: Ints, ends: Pairs) -> Graph:
    """For each square, its corners' nodes, with each that hangs replaced by its side's ends."""
    count = len(node) // 4
    start, written, total = filled(count + 1, 0), blank(4 * count), 0
    seen_by, stack = filled(4 * count, NONE), blank(4 * count)
    for s in range(count):
        for k in range(4):
            stack[k] = 4 * s + k
        height = 4
        while height > 0:
            height -= 1
            corner = node[stack[height]]
            if seen_by[corner] == s:
                continue
            seen_by[corner] = s
            if ends.first[corner] != NONE:
                stack[height], stack[height + 1] = ends.first[corner], ends.second[corner]
                height += 2
                continue
            if total == len(written):
                written = with_room(written, total)
            written[total] = corner
            total += 1
        start[s + 1] = total
    return Graph(start, written[:total])


@ensure(promise.are_the_specs_nodes)
def node_writers(tree: Tree, wrap_x: bool, wrap_y: bool) -> Graph:
    """For each node, the squares that write to it."""
    count = len(tree.level)
    touching = periodic_graph(tree, True, wrap_x, wrap_y)
    x, y = spans(tree.level, tree.x, wrap_x), spans(tree.level, tree.y, wrap_y)
    node = filled(4 * count, 4 * count)
    ends = Pairs(filled(4 * count, NONE), filled(4 * count, NONE))
    for s in range(count):
        compare_corners(x, y, s, s, node, ends)
        for t in neighbors_of(touching, s):
            compare_corners(x, y, s, t, node, ends)
    written = resolve(node, ends)
    return transposed(written, list_starts(4 * count, written.neighbor, blank(0)))


@ensure(promise.joins_those_on_a_list)
def conflict_graph(count: int, writers: Graph) -> Graph:
    """Join every two of the `count` squares that write to one node."""
    written = transposed(writers, list_starts(count, writers.neighbor, blank(0)))
    first, second, total = blank(0), blank(0), 0
    seen_by = filled(count, NONE)
    for s in range(vertex_count(written)):
        for node in neighbors_of(written, s):
            for t in neighbors_of(writers, node):
                if t < s and seen_by[t] != s:
                    seen_by[t] = s
                    if total == len(first):
                        first, second = with_room(first, total), with_room(second, total)
                    first[total], second[total] = s, t
                    total += 1
    return with_sorted_lists(graph_from_pairs(count, Pairs(first[:total], second[:total])))
