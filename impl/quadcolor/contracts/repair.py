"""The contracts of `algorithms/repair.py`."""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.contracts.meaning import is_proper, squares_of, uses_at_most
from quadcolor_spec.coloring import degree
from quadcolor_spec.squares import touch


def weighs_least(neighbors: Ints, colors: Ints, placed: Ints, load: Ints, result: int) -> bool:
    loads = [sum(1 + placed[t] for t in neighbors if colors[t] == c) for c in range(len(load))]
    return result == loads.index(min(loads))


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
