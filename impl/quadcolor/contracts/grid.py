"""The contracts of `algorithms/grid.py`."""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.contracts.meaning import is_proper, uses_at_most
from quadcolor_spec.squares import touch


def counts_one_level(tree: Tree, result: bool) -> bool:
    return result == (len(set(tree.level)) <= 1)


def is_a_full_rectangle_with_even_sides(tree: Tree, result: bool) -> bool:
    width, height = (max(each, default=0) + 1 - min(each, default=0) for each in (tree.x, tree.y))
    is_full = len(set(tree.level)) == 1 and width * height == len(tree.level)
    return result == (is_full and width % 2 == height % 2 == 0)


def is_proper_if_uniform(tree: Tree, result: Ints) -> bool:
    return uses_at_most(result, 4) and (len(set(tree.level)) > 1 or is_proper(tree, result, touch))
