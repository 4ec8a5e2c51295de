"""The squares that meet a box, found by a walk down from the root."""

from quadcolor.algorithms.flat import (
    FOUND,
    MAX_LEVEL,
    NONE,
    ROOT,
    VISITED,
    Tree,
    Walk,
    blank,
    blank_wide,
    filled,
)
from quadcolor.algorithms.tree import contracts
from quadcolor.algorithms.tree.build import child
from quadcolor.contracts import ensure

STACK = 3 * MAX_LEVEL + 1  # three nodes wait at each level, and a fourth at the deepest


def new_walk(tree: Tree) -> Walk:
    """Room for any walk in this tree."""
    x, y, side = blank_wide(STACK), blank_wide(STACK), blank_wide(STACK)
    return Walk(blank(len(tree.split)), filled(2, 0), blank(STACK), x, y, side)


def meets(low: int, side: int, other_low: int, other_side: int) -> bool:
    """Two closed spans have a point in common."""
    return low <= other_low + other_side and other_low <= low + side


def put(walk: Walk, height: int, node: int, x: int, y: int, side: int) -> None:
    """Write a node and its box at this height of the stack."""
    walk.node[height], walk.x[height], walk.y[height], walk.side[height] = node, x, y, side


@ensure(contracts.are_those_that_meet_the_box)
def find_meeting(tree: Tree, walk: Walk, depth: int, left: int, top: int, size: int) -> None:
    """Walk in Z-order into the nodes that meet a box, measured in squares of this depth."""
    put(walk, 0, ROOT, 0, 0, 1 << depth)
    height, found, visited = 1, 0, 0
    while height > 0:
        height -= 1
        visited += 1
        node, x, y, half = walk.node[height], walk.x[height], walk.y[height], walk.side[height] // 2
        if tree.split[node] != NONE:
            for quadrant in range(3, -1, -1):
                x0, y0 = x + half * (quadrant & 1), y + half * (quadrant >> 1)
                if meets(x0, half, left, size) and meets(y0, half, top, size):
                    put(walk, height, child(tree.split[node], quadrant), x0, y0, half)
                    height += 1
        elif tree.square[node] != NONE:
            walk.found[found] = tree.square[node]
            found += 1
    walk.tally[FOUND], walk.tally[VISITED] = found, visited


def find_touching(tree: Tree, walk: Walk, s: int) -> None:
    """The square s itself and those that touch it, in ascending order."""
    size = 1 << (MAX_LEVEL - tree.level[s])
    find_meeting(tree, walk, MAX_LEVEL, tree.x[s] * size, tree.y[s] * size, size)
