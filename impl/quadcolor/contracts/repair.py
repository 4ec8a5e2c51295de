"""The contracts of `algorithms/repair.py`."""

from quadcolor.algorithms.flat import FOUND, Ints, Tree, Walk
from quadcolor.contracts.meaning import is_proper, squares_of, uses_at_most
from quadcolor_spec.coloring import degree
from quadcolor_spec.squares import touch


def adds_up_the_weights(walk: Walk, colors: Ints, weight: Ints, load: Ints) -> bool:
    found = walk.found[: walk.tally[FOUND]]
    return load == [sum(weight[t] for t in found if colors[t] == c) for c in range(len(load))]


def is_the_first_of_the_least(load: Ints, result: int) -> bool:
    return result == load.index(min(load))


def starts_proper(tree: Tree, colors: Ints, bound: int) -> bool:
    return stays_proper(tree, colors) and bound > 0


def stays_proper(tree: Tree, result: Ints) -> bool:
    return is_proper(tree, result, touch) and min(result, default=0) >= 0


def succeeds_or_changes_nothing(colors: Ints, bound: int, result: Ints) -> bool:
    if uses_at_most(colors, bound):
        return list(result) == list(colors)
    return uses_at_most(result, bound) or list(result) == list(colors)


def succeeds_where_greed_would(tree: Tree, colors: Ints, bound: int, result: Ints) -> bool:
    squares = squares_of(tree)
    rows = zip(colors, squares, strict=True)
    return uses_at_most(result, bound) or any(c >= bound <= degree(s, squares) for c, s in rows)
