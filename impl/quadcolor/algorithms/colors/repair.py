"""Remove the highest colors from a corner coloring by local repair.

Whether five colors always suffice is the paper's open problem, and the repair is not known to end.
So it has a budget, and gives back the coloring that it got if that runs out.
"""

from quadcolor.algorithms.colors import contracts
from quadcolor.algorithms.flat import (
    FOUND,
    NONE,
    VISITED,
    Ints,
    Tree,
    Walk,
    Wide,
    blank,
    blank_wide,
    filled,
)
from quadcolor.algorithms.tree.touching import find_touching, new_walk
from quadcolor.contracts import ensure, require

BUDGET = 4096  # visits of the walks, for each node of the tree
HEAVIEST = 2**31 - 1  # a weight stops here, so that it fits its cell


@ensure(contracts.adds_up_the_weights)
def weigh(walk: Walk, colors: Ints, weight: Ints, load: Wide) -> None:
    """For each color, the weight of its holders among the squares that were found."""
    for color in range(len(load)):
        load[color] = 0
    for k in range(walk.tally[FOUND]):
        t = walk.found[k]
        if colors[t] != NONE:
            load[colors[t]] += weight[t]


@ensure(contracts.is_the_first_of_the_least)
def lightest_color(load: Wide) -> int:
    """The color with the least load, the lowest among equals."""
    lightest = 0
    for color in range(1, len(load)):
        if load[color] < load[lightest]:
            lightest = color
    return lightest


def uncolor(colors: Ints, waiting: Ints, count: int, s: int) -> None:
    """Put s on the stack of the uncolored, which has `count` squares."""
    colors[s], waiting[count] = NONE, s


@require(contracts.starts_proper)
@ensure(contracts.stays_proper)
@ensure(contracts.succeeds_or_changes_nothing)
@ensure(contracts.succeeds_where_greed_would)
def repair(tree: Tree, colors: Ints, bound: int) -> Ints:
    """Uncolor what has a color of `bound` or more. Place each again, pushing out what clashes.

    A square weighs one more than the number of times that it has been placed.
    """
    new, waiting, count = colors.copy(), blank(len(colors)), 0
    for s in range(len(colors)):
        if new[s] >= bound:
            uncolor(new, waiting, count, s)
            count += 1
    walk, weight, load = new_walk(tree), filled(len(colors), 1), blank_wide(bound)
    budget = BUDGET * len(tree.split)
    while count > 0 and budget > 0:
        count -= 1
        s = waiting[count]
        find_touching(tree, walk, s)
        weigh(walk, new, weight, load)
        color = lightest_color(load)
        for k in range(walk.tally[FOUND]):
            if new[walk.found[k]] == color:
                uncolor(new, waiting, count, walk.found[k])
                count += 1
        new[s], weight[s] = color, min(weight[s] + 1, HEAVIEST)
        budget -= walk.tally[VISITED]
    if count > 0:
        return colors
    return new
