"""The contracts of `algorithms/palette.py`."""

from quadcolor.algorithms.flat import NONE, Ints


def is_the_highest_plus_one(colors: Ints, result: int) -> bool:
    return result == max(colors, default=NONE) + 1
