"""Hanging adjacency: cells conflict if they write to the same node, hanging nodes resolved.

Corner k of square s has the number 4s + k, with k counted as the quadrants are. A node takes the
least number among the corners that lie on it.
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
from quadcolor.algorithms.flat import (
    HIGH,
    INSIDE,
    LOW,
    NONE,
    OUTSIDE,
    Corners,
    Graph,
    Ints,
    Layout,
    Tree,
    UniqueLists,
    blank,
    filled,
)
from quadcolor.contracts import ensure, require

USUAL_NODES = 8  # that a square writes to


@require(contracts.is_a_point_and_a_span)
@ensure(contracts.locates_the_point)
def locate(point: int, low: int, high: int, period: int) -> int:
    """Where a coordinate lies on a span: at its LOW end, at its HIGH end, INSIDE or OUTSIDE."""
    if point == low or point - period == low:
        return LOW
    if point == high or point + period == high:
        return HIGH
    return INSIDE if low < point and point < high else OUTSIDE


def compare_corners(on: Layout, s: int, t: int, corners: Corners) -> None:
    """Note each corner of s that is also a corner of t, or hangs on a side of t."""
    for k in range(4):
        own = 4 * s + k
        x = on.x.high[s] if k & 1 == 1 else on.x.low[s]
        y = on.y.high[s] if k >> 1 == 1 else on.y.low[s]
        column = locate(x, on.x.low[t], on.x.high[t], on.x.period)
        row = locate(y, on.y.low[t], on.y.high[t], on.y.period)
        if column <= HIGH and row <= HIGH:
            corners.node[own] = min(corners.node[own], 4 * t + 2 * row + column)
        elif column <= HIGH and row == INSIDE:
            corners.one_end[own], corners.other_end[own] = 4 * t + column, 4 * t + column + 2
        elif column == INSIDE and row <= HIGH:
            corners.one_end[own], corners.other_end[own] = 4 * t + 2 * row, 4 * t + 2 * row + 1


def corners_of(tree: Tree, wrap_x: bool, wrap_y: bool, touching: Graph) -> Corners:
    """Compare each square with itself, since it may wrap around, and with those that touch it."""
    count, on = len(tree.level), layout_of(tree, wrap_x, wrap_y)
    corners = Corners(
        filled(4 * count, 4 * count), filled(4 * count, NONE), filled(4 * count, NONE)
    )
    for s in range(count):
        compare_corners(on, s, s, corners)
        for k in range(touching.start[s], touching.start[s + 1]):
            compare_corners(on, s, touching.neighbor[k], corners)
    return corners


def follow(corners: Corners, s: int, stack: Ints, followed_by: Ints, lists: UniqueLists) -> None:
    """Gather the nodes at the corners of s, with each that hangs replaced by its side's ends."""
    for k in range(4):
        stack[k] = 4 * s + k
    height = 4
    while height > 0:
        height -= 1
        node = corners.node[stack[height]]
        if corners.one_end[node] == NONE:
            add_once(lists, s, node)
        elif followed_by[node] != s:
            followed_by[node] = s
            stack[height], stack[height + 1] = corners.one_end[node], corners.other_end[node]
            height += 2


def resolve(corners: Corners, room: int) -> Graph:
    """The same for every square."""
    nodes = len(corners.node)
    stack, followed_by = blank(nodes + 4), filled(nodes, NONE)
    lists = empty_lists(nodes // 4, nodes, room)
    for s in range(nodes // 4):
        follow(corners, s, stack, followed_by, lists)
        end_list(lists, s)
    return finished_lists(lists)


@ensure(contracts.are_the_specs_nodes)
def written_nodes(tree: Tree, wrap_x: bool, wrap_y: bool, touching: Graph, most: int) -> Graph:
    """The nodes that each square writes to. The lists are whole unless they need over `most`."""
    corners = corners_of(tree, wrap_x, wrap_y, touching)
    written = resolve(corners, min(USUAL_NODES * len(tree.level), most))
    if is_worth_another_try(written, most):
        return resolve(corners, room_needed(written))
    return written
