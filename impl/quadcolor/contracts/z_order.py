"""The contracts of `algorithms/z_order.py`."""

from quadcolor.algorithms.flat import NONE, Ints
from quadcolor.contracts.meaning import is_z_ordered_subset
from quadcolor_spec.squares import Square, ancestors


def is_deepest_shared(level: Ints, x: Ints, y: Ints, s: int, result: int) -> bool:
    if s == 0:
        return result == NONE
    a, b = (Square(level[t], x[t], y[t]) for t in (s - 1, s))
    return result == max({a, *ancestors(a)} & {b, *ancestors(b)}).level


def accepts_just_the_subsets_in_z_order(level: Ints, x: Ints, y: Ints, result: int) -> bool:
    lengths = range(1, len(level) + 1)
    faults = (n - 1 for n in lengths if not is_z_ordered_subset(level[:n], x[:n], y[:n]))
    return result == (NONE if is_z_ordered_subset(level, x, y) else next(faults))
