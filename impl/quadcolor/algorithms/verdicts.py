"""What a kernel says of a request. Python and C only put it into words."""

from typing import NamedTuple

from quadcolor.algorithms.flat import NONE

FINE = 0
# The request is refused.
TOO_MANY_SQUARES, BAD_LEVEL, BAD_X, BAD_Y, OVERLAP, TOO_MANY_SPLITS = range(1, 7)
BAD_OPTION, NO_BOUND, EDGES_ONLY, UNBALANCED, NEGATIVE_COLOR, BAD_BLOCK = range(7, 13)
CROWDED_NODE, CROWDED_CELL, TOO_MANY_CONFLICTS = range(13, 16)
# A result has failed its check.
MISSORTED, WRONG_COUNT, BAD_COLOR, CLASH, SPLIT_BLOCK, UNCOLORED_BLOCKS = range(16, 22)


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
