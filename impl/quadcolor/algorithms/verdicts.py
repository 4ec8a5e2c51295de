"""What a kernel says of its input and its result. Python and C only put it into words."""

from typing import NamedTuple

from quadcolor.algorithms.flat import NONE

FINE = 0
# The input is rejected.
TOO_MANY_SQUARES, BAD_LEVEL, BAD_X, BAD_Y, OVERLAP, TOO_MANY_SPLITS = range(1, 7)
BAD_LENGTH, NO_BOUND, EDGES_ONLY, UNBALANCED, NEGATIVE_COLOR, BAD_BLOCK = range(7, 13)
CROWDED_NODE, CROWDED_CELL, TOO_MANY_CONFLICTS = range(13, 16)
BAD_ADJACENCY, BAD_ALGORITHM, BAD_PERIODIC, BAD_DISTANCE, BAD_SIZE = range(16, 21)
BAD_TABLE, SHARED_NODE, TWO_COLORS = range(21, 24)
# A result has failed its check.
MISSORTED, WRONG_COUNT, BAD_COLOR, CLASH, SPLIT_BLOCK, UNCOLORED_BLOCKS, RACE = range(24, 31)


class Verdict(NamedTuple):
    """A cause, the rows at fault or NONE, and a number that shows the fault."""

    cause: int
    row: int
    other: int
    number: int


def verdict_of(cause: int) -> Verdict:
    """One that names no row."""
    return Verdict(cause, NONE, NONE, 0)


def blaming(cause: int, row: int, other: int, number: int) -> Verdict:
    """One that names two rows, the lower first."""
    return Verdict(cause, min(row, other), max(row, other), number)
