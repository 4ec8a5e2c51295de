"""Put rows in Z-order, in linear time: a counting sort for each five levels, the deepest first."""

from quadcolor.algorithms.flat import MAX_LEVEL, Ints, Wide, blank
from quadcolor.algorithms.meaning import in_range
from quadcolor.algorithms.tree import contracts
from quadcolor.algorithms.tree.graph import list_starts
from quadcolor.contracts import ensure, require

DIGIT_LEVELS, DIGIT_MASK, DIGITS = 5, 31, 1024


def as_they_come(count: int) -> Ints:
    """The order 0, 1, 2 and so on."""
    order = blank(count)
    for k in range(count):
        order[k] = k
    return order


def sorted_by(key: Ints, keys: int, order: Ints) -> Ints:
    """An order of all the rows, sorted anew by a key below `keys`. Equals keep their order."""
    place, result = list_starts(keys, key, blank(0)), blank(len(order))
    for row in order:
        own = key[row]
        result[place[own]] = row
        place[own] += 1
    return result


def spread(bits: int) -> int:
    """Move bit i to bit 2i, for i below 5."""
    return (bits & 1) + 2 * (bits & 2) + 4 * (bits & 4) + 8 * (bits & 8) + 16 * (bits & 16)


def digit_of(level: int, x: int, y: int, depth: int) -> int:
    """The five steps down to this depth, on the path to a square's upper left corner, in base 4."""
    left, top = x << (MAX_LEVEL - level), y << (MAX_LEVEL - level)
    column, row = left >> (MAX_LEVEL - depth), top >> (MAX_LEVEL - depth)
    return 2 * spread(row & DIGIT_MASK) + spread(column & DIGIT_MASK)


def sorted_at(level: Wide, x: Wide, y: Wide, depth: int, order: Ints) -> Ints:
    """The same rows, sorted anew by their digits at this depth."""
    digit = blank(len(level))
    for row in range(len(level)):
        digit[row] = digit_of(level[row], x[row], y[row], depth)
    return sorted_by(digit, DIGITS, order)


def deepest_level(level: Wide) -> int:
    """The level of the smallest squares, or 0."""
    deepest = 0
    for each in level:
        deepest = max(deepest, each)
    return deepest


@require(in_range)
@ensure(contracts.go_by_the_paths)
def z_rows(level: Wide, x: Wide, y: Wide) -> Ints:
    """The rows, in the Z-order of their squares' upper left corners."""
    deepest, order = deepest_level(level), as_they_come(len(level))
    for digit in range((deepest + DIGIT_LEVELS - 1) // DIGIT_LEVELS, 0, -1):
        order = sorted_at(level, x, y, DIGIT_LEVELS * digit, order)
    return order
