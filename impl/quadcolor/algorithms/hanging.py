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
from quadcolor.algorithms.periodic import Spans, periodic_graph, spans
from quadcolor.algorithms.two_steps import is_whole, put_if_room
from quadcolor.contracts import ensure, require
from quadcolor.contracts import hanging as promise

USUAL_NODES = 8  # that a square writes to


@require(promise.is_a_point_and_a_span)
@ensure(promise.locates_the_point)
def locate(point: int, low: int, high: int, period: int) -> int:
    """Where a coordinate lies on a span: at its LOW end, at its HIGH end, INSIDE or OUTSIDE."""
    if point == low or point - period == low:
        return LOW
    if point == high or point + period == high:
        return HIGH
    return INSIDE if low < point and point < high else OUTSIDE


def compare_corners(x: Spans, y: Spans, s: int, t: int, node: Ints, ends: Pairs) -> None:
    """Note each corner of s that is also a corner of t, or hangs on a side of t."""
    for k in range(4):
        corner = 4 * s + k
        column = locate(x.high[s] if k & 1 == 1 else x.low[s], x.low[t], x.high[t], x.period)
        row = locate(y.high[s] if k & 2 == 2 else y.low[s], y.low[t], y.high[t], y.period)
        if column <= HIGH and row <= HIGH:
            node[corner] = min(node[corner], 4 * t + 2 * row + column)
        elif column <= HIGH and row == INSIDE:
            ends.first[corner], ends.second[corner] = 4 * t + column, 4 * t + column + 2
        elif column == INSIDE and row <= HIGH:
            ends.first[corner], ends.second[corner] = 4 * t + 2 * row, 4 * t + 2 * row + 1


def resolve(node: Ints, ends: Pairs, room: int, most: int) -> Graph:
    """For each square, its corners' nodes, with each that hangs replaced by its side's ends."""
    count = len(node) // 4
    start, written, total = filled(count + 1, 0), blank(room), 0
    seen_by, stack = filled(4 * count, NONE), blank(4 * count)
    for s in range(count):
        for k in range(4):
            stack[k] = 4 * s + k
        height = 4
        while height > 0:
            height -= 1
            corner = node[stack[height]]
            if seen_by[corner] != s and ends.first[corner] != NONE:
                stack[height], stack[height + 1] = ends.first[corner], ends.second[corner]
                height += 2
            elif seen_by[corner] != s:
                put_if_room(written, total, corner)
                total += 1
            seen_by[corner] = s
        start[s + 1] = min(total, most + 1)
    return Graph(start, written[: min(total, room)])


@ensure(promise.are_the_specs_nodes)
def written_nodes(tree: Tree, wrap_x: bool, wrap_y: bool, most: int) -> Graph:
    """For each square, the nodes that it writes to. The lists are whole if they have `most` in all."""
    count = len(tree.level)
    touching = periodic_graph(tree, True, wrap_x, wrap_y)
    x, y = spans(tree.level, tree.x, wrap_x), spans(tree.level, tree.y, wrap_y)
    node = filled(4 * count, 4 * count)
    ends = Pairs(filled(4 * count, NONE), filled(4 * count, NONE))
    for s in range(count):
        compare_corners(x, y, s, s, node, ends)
        for k in range(touching.start[s], touching.start[s + 1]):
            compare_corners(x, y, s, touching.neighbor[k], node, ends)
    written = resolve(node, ends, min(USUAL_NODES * count, most), most)
    if is_whole(written) or written.start[count] > most:
        return written
    return resolve(node, ends, written.start[count], most)
