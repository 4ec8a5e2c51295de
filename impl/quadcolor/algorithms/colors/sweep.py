"""Six colors under corner adjacency, with no degrees to keep. This is not in the paper.

In the order of `look_ups`, a square has five earlier neighbors at most. So the greedy coloring in
that order needs six colors at most.

A greedy color depends only on the earlier neighbors. So nothing is sorted: a square waits on a
stack until those have their colors.
"""

from quadcolor.algorithms.colors import contracts
from quadcolor.algorithms.colors.palette import least_free
from quadcolor.algorithms.flat import NONE, Ints, Tree, blank, filled
from quadcolor.algorithms.meaning import is_proper_six_coloring
from quadcolor.algorithms.tree.around import surroundings
from quadcolor.algorithms.tree.look_ups import look_ups
from quadcolor.contracts import ensure


def earlier_neighbors(tree: Tree) -> Ints:
    """The five look-ups of each square in turn."""
    around = surroundings(tree)
    earlier = blank(5 * len(tree.level))
    count = 0
    for s in range(len(tree.level)):
        for t in look_ups(tree, around, s):
            earlier[count] = t
            count += 1
    return earlier


@ensure(is_proper_six_coloring)
@ensure(contracts.is_greedy_in_sweep_order)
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
