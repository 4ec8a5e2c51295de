"""The contracts of `algorithms/sort.py`."""

from quadcolor.algorithms.flat import MAX_LEVEL, Ints
from quadcolor.contracts.meaning import as_squares
from quadcolor_spec.orders import path


def go_by_the_paths(level: Ints, x: Ints, y: Ints, result: Ints) -> bool:
    paths = [path(s) + [0] * (MAX_LEVEL - s.level) for s in as_squares(level, x, y)]
    return result == sorted(range(len(level)), key=paths.__getitem__)
