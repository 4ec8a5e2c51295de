"""Remove the highest colors from a corner coloring by local repair.

Whether five colors always suffice is the paper's open problem, and the repair is not known to end.
So it has a budget, and gives back the coloring that it got if that runs out.
"""

from quadcolor.algorithms.flat import NONE, Ints, Known, Tree, blank, filled
from quadcolor.algorithms.touching import touching
from quadcolor.contracts import ensure, require
from quadcolor.contracts import repair as promise

BUDGET = 64  # visits for each square and each entry that the neighbor lists have room for


@ensure(promise.weighs_least)
def lightest_color(neighbors: Ints, colors: Ints, placed: Ints, load: Ints) -> int:
    """The color whose holders among the neighbors weigh least, the lowest among equals.

    A square weighs one more than the number of times it has been placed. `load` is scratch space,
    with an entry for each color that is allowed.
    """
    for color in range(len(load)):
        load[color] = 0
    for t in neighbors:
        if colors[t] != NONE:
            load[colors[t]] += 1 + placed[t]
    lightest = 0
    for color in range(1, len(load)):
        if load[color] < load[lightest]:
            lightest = color
    return lightest


@require(promise.starts_proper)
@ensure(promise.stays_proper)
@ensure(promise.succeeds_or_changes_nothing)
@ensure(promise.succeeds_where_greed_would)
def repair(tree: Tree, known: Known, colors: Ints, bound: int) -> Ints:
    """Uncolor what has a color of `bound` or more. Place each again, pushing out what clashes."""
    new, placed, load = blank(len(colors)), filled(len(colors), 0), blank(bound)
    waiting, count = blank(len(colors)), 0  # a stack of the squares with no color
    for s in range(len(colors)):
        new[s] = colors[s]
        if new[s] >= bound:
            new[s], waiting[count] = NONE, s
            count += 1
    budget = BUDGET * (len(colors) + len(known.lists))
    while count > 0 and budget > 0:
        count -= 1
        s = waiting[count]
        neighbors = touching(tree, known, s)
        new[s] = lightest_color(neighbors, new, placed, load)
        placed[s] += 1
        for t in neighbors:
            if new[t] == new[s]:
                new[t], waiting[count] = NONE, t
                count += 1
        budget -= 1 + len(neighbors)
    return new if count == 0 else colors
