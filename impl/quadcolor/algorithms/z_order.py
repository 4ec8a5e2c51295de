"""Z-order, the order of a pre-order walk. In it, squares that overlap come side by side."""

from quadcolor.algorithms.flat import MAX_LEVEL, NONE, Pairs, Wide, blank_wide
from quadcolor.contracts import ensure, require
from quadcolor.contracts import z_order as promise
from quadcolor.contracts.meaning import in_range

WORD_LEVELS = 30  # a key needs 120 bits, so it has two words of 30 levels each
WORD_MASK = (1 << WORD_LEVELS) - 1


def spread(bits: int) -> int:
    """Move bit i to bit 2i, for i below 32."""
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFF
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FF
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F
    bits = (bits | bits << 2) & 0x3333333333333333
    return (bits | bits << 1) & 0x5555555555555555


@require(in_range)
@ensure(promise.spell_the_paths)
def z_keys(level: Wide, x: Wide, y: Wide) -> Pairs:
    """Each square's path from the root, in base 4 and padded with zeros: high word, low word."""
    high, low = blank_wide(len(level)), blank_wide(len(level))
    for s in range(len(level)):
        left, top = x[s] << (MAX_LEVEL - level[s]), y[s] << (MAX_LEVEL - level[s])
        high[s] = 2 * spread(top >> WORD_LEVELS) + spread(left >> WORD_LEVELS)
        low[s] = 2 * spread(top & WORD_MASK) + spread(left & WORD_MASK)
    return Pairs(high, low)


@ensure(promise.is_deepest_shared)
def shared_level(level: Wide, x: Wide, y: Wide, s: int) -> int:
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


def quadrant_of(level: Wide, x: Wide, y: Wide, s: int, depth: int) -> int:
    """The quadrant that the path from the root to s takes into this level."""
    up = level[s] - depth
    return 2 * ((y[s] >> up) & 1) + ((x[s] >> up) & 1)


def follows(level: Wide, x: Wide, y: Wide, s: int) -> bool:
    """The paths to s and to the square before it part, and that of s takes the later quadrant."""
    parting = shared_level(level, x, y, s) + 1
    if parting > min(level[s - 1], level[s]):  # one lies in the other
        return False
    return quadrant_of(level, x, y, s - 1, parting) < quadrant_of(level, x, y, s, parting)


@require(in_range)
@ensure(promise.accepts_just_the_subsets_in_z_order)
def first_misplaced(level: Wide, x: Wide, y: Wide) -> int:
    """The first square that overlaps the one before it, or belongs before it; or NONE."""
    s = 1
    while s < len(level) and follows(level, x, y, s):
        s += 1
    return s if s < len(level) else NONE
