"""The contracts of `algorithms/three.py`."""

from quadcolor.algorithms.flat import LOWER_RIGHT, UPPER_LEFT, Ints, Tree
from quadcolor.contracts.meaning import fits_64_bits, is_proper, squares_of, uses_at_most
from quadcolor_spec.squares import share_edge
from quadcolor_spec.trees import is_balanced


def is_a_position(level: int, x: int, y: int) -> bool:
    return level >= 0 and x >= 0 and y >= 0


def is_the_formula(level: int, x: int, y: int, result: int) -> bool:
    sign = -1 if level % 2 else 1
    return result == (sign * (x + y + 1) - 1) % 3


def cannot_overflow(x: int, y: int) -> bool:
    return x >= 2**60 or y >= 2**60 or fits_64_bits(2 * (x + y) + 1)


def is_a_split(color: int, level: int, quadrant: int) -> bool:
    return 0 <= color < 3 and level >= 0 and UPPER_LEFT <= quadrant <= LOWER_RIGHT


def only_two_keep_the_color(color: int, quadrant: int, result: int) -> bool:
    return 0 <= result < 3 and (result == color) == (UPPER_LEFT < quadrant < LOWER_RIGHT)


def is_proper_if_balanced(tree: Tree, result: Ints) -> bool:
    return is_proper(tree, result, share_edge) or not is_balanced(squares_of(tree))


def uses_three(result: Ints) -> bool:
    return uses_at_most(result, 3)


def agrees_with_the_closed_form(tree: Tree, result: Ints) -> bool:
    return all(is_the_formula(*s, c) for s, c in zip(squares_of(tree), result, strict=True))
