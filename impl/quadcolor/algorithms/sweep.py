"""Six colors under corner adjacency, with no degrees to keep. This is not in the paper.

Order the squares by x + y of their upper left corner, larger first among equals, then by x. Each
earlier neighbor of a square holds one of five points just outside its corners, so the greedy
coloring in this order needs five look-ups a square and six colors at most.

A greedy color depends only on the earlier neighbors. So nothing is sorted: a square waits on a
stack until those have their colors.
"""

from quadcolor.algorithms.around import beside, surroundings
from quadcolor.algorithms.flat import MAX_LEVEL, NONE, Ints, Tree, blank, filled
from quadcolor.algorithms.meaning import coloring_of, fits_64_bits, squares_of
from quadcolor.algorithms.six import is_proper_six_coloring
from quadcolor.algorithms.tree import child
from quadcolor.contracts import ensure, require
from quadcolor_spec import coloring, orders
from quadcolor_spec.boxes import Box
from quadcolor_spec.squares import touch

# The steps from a square to the five places where an earlier neighbor can be.
LOOK_UPS = ((-1, -1), (0, -1), (-1, 0), (1, -1), (-1, 1))


def _is_the_sweep_order(
    ax: int, ay: int, a_side: int, bx: int, by: int, b_side: int, result: bool
) -> bool:
    return result == (orders.sweep_key(Box(ax, ay, a_side)) < orders.sweep_key(Box(bx, by, b_side)))


def _cannot_overflow(ax: int, ay: int) -> bool:
    return not (0 <= ax < 2**MAX_LEVEL and 0 <= ay < 2**MAX_LEVEL) or fits_64_bits(ax + ay)


@ensure(_is_the_sweep_order)
@ensure(_cannot_overflow)
def precedes(ax: int, ay: int, a_side: int, bx: int, by: int, b_side: int) -> bool:
    """Box a comes before box b."""
    if ax + ay != bx + by:
        return ax + ay < bx + by
    if a_side != b_side:
        return a_side > b_side
    return ax < bx


def is_earlier(tree: Tree, t: int, s: int) -> bool:
    """Square t comes before square s."""
    a, b = 1 << (MAX_LEVEL - tree.level[t]), 1 << (MAX_LEVEL - tree.level[s])
    return precedes(tree.x[t] * a, tree.y[t] * a, a, tree.x[s] * b, tree.y[s] * b, b)


def earlier_neighbor(tree: Tree, around: Ints, s: int, dx: int, dy: int) -> int:
    """The square at one of the five points of s, if there is one and it is earlier; or NONE."""
    node = beside(tree, around, tree.node[s], dx, dy)
    if node == NONE:
        return NONE
    nearest = 2 * int(dy < 0) + int(dx < 0)  # the quadrant that the point is in
    while tree.split[node] != NONE:
        node = child(tree.split[node], nearest)
    t = tree.square[node]
    return t if t != NONE and is_earlier(tree, t, s) else NONE


def _are_all_the_earlier_neighbors(tree: Tree, result: Ints) -> bool:
    squares = squares_of(tree)
    order = orders.sweep_order(squares)
    return all(
        {squares[t] for t in result[5 * k : 5 * k + 5] if t != NONE}
        == set(coloring.neighbors(s, order[: order.index(s)]))
        for k, s in enumerate(squares)
    )


@ensure(_are_all_the_earlier_neighbors)
def earlier_neighbors(tree: Tree) -> Ints:
    """The five look-ups of each square in turn."""
    around = surroundings(tree)
    earlier = blank(5 * len(tree.level))
    for s in range(len(tree.level)):
        for k in range(5):
            earlier[5 * s + k] = earlier_neighbor(tree, around, s, LOOK_UPS[k][0], LOOK_UPS[k][1])
    return earlier


def _leaves_a_color(taken: int) -> bool:
    return 0 <= taken < 2**6 - 1


def _is_the_lowest_clear_bit(taken: int, result: int) -> bool:
    return result == coloring.least_color_not_in(c for c in range(6) if taken // 2**c % 2)


@require(_leaves_a_color)
@ensure(_is_the_lowest_clear_bit)
def least_free(taken: int) -> int:
    """The least color whose bit is not set."""
    color = 0
    while (taken >> color) & 1:
        color += 1
    return color


def _is_greedy_in_sweep_order(tree: Tree, result: Ints) -> bool:
    order = orders.sweep_order(squares_of(tree))
    return coloring_of(tree, result) == coloring.greedy_coloring(order, touch)


@ensure(is_proper_six_coloring)
@ensure(_is_greedy_in_sweep_order)
def sweep(tree: Tree) -> Ints:
    """Give each square the least color that none of its earlier neighbors has."""
    earlier = earlier_neighbors(tree)
    colors = filled(len(tree.level), NONE)
    stack = blank(len(tree.level))  # each square on it is earlier than the one beneath
    for start in range(len(tree.level)):
        stack[0] = start
        top = 0 if colors[start] == NONE else NONE
        while top != NONE:
            s, taken, wait_for = stack[top], 0, NONE
            for k in range(5 * s, 5 * s + 5):
                t = earlier[k]
                if t != NONE and colors[t] == NONE:
                    wait_for = t
                elif t != NONE:
                    taken |= 1 << colors[t]
            if wait_for == NONE:
                colors[s] = least_free(taken)
                top -= 1
            else:
                top += 1
                stack[top] = wait_for
    return colors
