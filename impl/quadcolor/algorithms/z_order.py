"""Z-order, the order of a pre-order walk. In it, squares that overlap come side by side."""

from itertools import combinations

from quadcolor.algorithms.flat import MAX_LEVEL, NONE, Ints, Pairs, blank_wide
from quadcolor.algorithms.meaning import as_squares, in_range
from quadcolor.contracts import ensure, require
from quadcolor_spec import orders
from quadcolor_spec.squares import Square, ancestors, overlap

WORD_LEVELS = 30  # a key needs 120 bits, so it has two words of 30 levels each
WORD_MASK = (1 << WORD_LEVELS) - 1


def spread(bits: int) -> int:
    """Move bit i to bit 2i, for i below 32."""
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFF
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FF
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F
    bits = (bits | bits << 2) & 0x3333333333333333
    return (bits | bits << 1) & 0x5555555555555555


def _spell_the_paths(level: Ints, x: Ints, y: Ints, result: Pairs) -> bool:
    paths = ["".join(map(str, orders.path(s))).ljust(60, "0") for s in as_squares(level, x, y)]
    words = [(int(path[:30], 4), int(path[30:], 4)) for path in paths]
    return words == list(zip(result.first, result.second, strict=True))


@require(in_range)
@ensure(_spell_the_paths)
def z_keys(level: Ints, x: Ints, y: Ints) -> Pairs:
    """Each square's path from the root, in base 4 and padded with zeros: high word, low word."""
    high, low = blank_wide(len(level)), blank_wide(len(level))
    for s in range(len(level)):
        left, top = x[s] << (MAX_LEVEL - level[s]), y[s] << (MAX_LEVEL - level[s])
        high[s] = 2 * spread(top >> WORD_LEVELS) + spread(left >> WORD_LEVELS)
        low[s] = 2 * spread(top & WORD_MASK) + spread(left & WORD_MASK)
    return Pairs(high, low)


def _is_deepest_shared(level: Ints, x: Ints, y: Ints, s: int, result: int) -> bool:
    if s == 0:
        return result == NONE
    a, b = (Square(level[t], x[t], y[t]) for t in (s - 1, s))
    return result == max({a, *ancestors(a)} & {b, *ancestors(b)}).level


@ensure(_is_deepest_shared)
def shared_level(level: Ints, x: Ints, y: Ints, s: int) -> int:
    """The level of the smallest square that holds both s and the square before it, or NONE."""
    if s == 0:
        return NONE
    shared = min(level[s - 1], level[s])
    up_before, up = level[s - 1] - shared, level[s] - shared
    difference = ((x[s - 1] >> up_before) ^ (x[s] >> up)) | ((y[s - 1] >> up_before) ^ (y[s] >> up))
    while difference != 0:
        difference >>= 1
        shared -= 1
    return shared


def _finds_any_overlap(level: Ints, x: Ints, y: Ints, result: int) -> bool:
    squares = as_squares(level, x, y)
    if result == NONE:
        return not any(overlap(a, b) for a, b in combinations(squares, 2))
    return result > 0 and overlap(squares[result - 1], squares[result])


@require(in_range)
@ensure(_finds_any_overlap)
def first_overlap(level: Ints, x: Ints, y: Ints) -> int:
    """Of squares sorted by their keys, the first that overlaps the one before it, or NONE."""
    for s in range(1, len(level)):
        if shared_level(level, x, y, s) == min(level[s - 1], level[s]):
            return s
    return NONE
