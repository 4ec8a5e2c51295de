"""The neighbors of single squares, each list looked up when it is first needed and then kept."""

from quadcolor.algorithms.flat import (
    MAX_LEVEL,
    NONE,
    ROOT,
    Graph,
    Ints,
    Known,
    Tree,
    Wide,
    blank,
    blank_wide,
    filled,
)
from quadcolor.algorithms.graph import vertex_count
from quadcolor.algorithms.tree import child
from quadcolor.contracts import ensure
from quadcolor.contracts import touching as promise


def nothing_known(tree: Tree) -> Known:
    """With five earlier neighbors at most, the lists have ten entries a square in all."""
    lists = blank(1 + 10 * len(tree.level))
    lists[0] = 1
    count = len(tree.level)
    return Known(filled(count, NONE), blank(count), lists, blank_wide(4 * (3 * MAX_LEVEL + 1)))


def all_known(graph: Graph) -> Known:
    """The lists of a graph of touching squares that is there already."""
    return Known(graph.start[: vertex_count(graph)], graph.start[1:], graph.neighbor, blank_wide(0))


def put(stack: Wide, height: int, node: int, x: int, y: int, side: int) -> None:
    """Write a node and its box at this height of the stack."""
    stack[height], stack[height + 1], stack[height + 2], stack[height + 3] = node, x, y, side


def look_up(tree: Tree, known: Known, s: int) -> None:
    """Walk down from the root in Z-order, into those nodes that touch s."""
    size = 1 << (MAX_LEVEL - tree.level[s])
    left, top = tree.x[s] * size, tree.y[s] * size
    stack, count = known.stack, known.lists[0]
    known.start[s] = count
    node, side = ROOT, 1 << MAX_LEVEL
    spread = (max(left - 1, 0) ^ (left + size)) | (max(top - 1, 0) ^ (top + size))
    while spread < side >> 1:  # one child holds s and all that touches it
        side >>= 1
        node = child(tree.split[node], 2 * int(top & side > 0) + int(left & side > 0))
    put(stack, 0, node, left & -side, top & -side, side)
    height = 4
    while height > 0:
        height -= 4
        node, x, y = stack[height], stack[height + 1], stack[height + 2]
        half = stack[height + 3] >> 1
        if tree.split[node] != NONE:
            for quadrant in range(3, -1, -1):
                x0, y0 = x + half * (quadrant & 1), y + half * (quadrant >> 1)
                put(stack, height, child(tree.split[node], quadrant), x0, y0, half)
                gap = max(max(x0 - left, y0 - top) - size, max(left - x0, top - y0) - half)
                height += 4 if gap <= 0 else 0  # always putting it there saves a branch
        elif tree.square[node] != NONE and tree.square[node] != s:
            known.lists[count] = tree.square[node]
            count += 1
    known.end[s] = known.lists[0] = count


@ensure(promise.are_the_neighbors_in_order)
def touching(tree: Tree, known: Known, s: int) -> Ints:
    """The squares that touch s, in ascending order."""
    if known.start[s] == NONE:
        look_up(tree, known, s)
    return known.lists[known.start[s] : known.end[s]]
