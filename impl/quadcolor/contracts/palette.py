"""The contracts of `algorithms/palette.py`."""

from quadcolor.algorithms.flat import NONE, Ints
from quadcolor_spec.coloring import least_color_not_in


def is_the_highest_plus_one(colors: Ints, result: int) -> bool:
    return result == max(colors, default=NONE) + 1


def leaves_a_color(taken: int) -> bool:
    return 0 <= taken < 2**6 - 1


def is_the_lowest_clear_bit(taken: int, result: int) -> bool:
    return result == least_color_not_in(c for c in range(6) if taken // 2**c % 2)
