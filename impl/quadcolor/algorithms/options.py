"""The user's options, as numbers. All zeros are the defaults."""

from typing import NamedTuple

from quadcolor.algorithms.verdicts import (
    BAD_ADJACENCY,
    BAD_ALGORITHM,
    BAD_DISTANCE,
    BAD_PERIODIC,
    EDGES_ONLY,
    FINE,
    NO_BOUND,
    Verdict,
    verdict_of,
)

ITS_OWN, CORNER, EDGE, HANGING = range(4)
AUTO, THREE, FOUR, FIVE, SIX, SWEEP, SWEEP5, SMALLEST_LAST = range(8)
NO_WRAP, WRAP_X, WRAP_Y, WRAP_BOTH = range(4)


class Options(NamedTuple):
    """An adjacency that is ITS_OWN follows the algorithm. A distance of 0 is 1."""

    adjacency: int
    algorithm: int
    periodic: int
    distance: int
    even: bool


def adjacency_of(options: Options) -> int:
    """The adjacency that holds."""
    if options.adjacency != ITS_OWN:
        return options.adjacency
    return EDGE if options.algorithm == THREE or options.algorithm == FOUR else CORNER


def has_corners(options: Options) -> bool:
    """Squares that meet only at a corner conflict."""
    return adjacency_of(options) != EDGE


def wraps(options: Options, axis: int) -> bool:
    """The domain wraps along WRAP_X, or WRAP_Y."""
    return options.periodic == axis or options.periodic == WRAP_BOTH


def has_plain_adjacency(options: Options) -> bool:
    """Edge or corner adjacency at distance one, on a domain that does not wrap."""
    return adjacency_of(options) != HANGING and options.periodic == NO_WRAP and options.distance < 2


def is_among(value: int, last: int) -> bool:
    """It is from 0 to `last`."""
    return value >= 0 and value <= last


def judge_options(options: Options) -> Verdict:
    """Refuse a number that means nothing, and an algorithm whose theorem does not apply."""
    if not is_among(options.adjacency, HANGING):
        return verdict_of(BAD_ADJACENCY)
    if not is_among(options.algorithm, SWEEP5):
        return verdict_of(BAD_ALGORITHM)
    if not is_among(options.periodic, WRAP_BOTH):
        return verdict_of(BAD_PERIODIC)
    if not is_among(options.distance, 2):
        return verdict_of(BAD_DISTANCE)
    if options.algorithm != AUTO and not has_plain_adjacency(options):
        return verdict_of(NO_BOUND)
    if (options.algorithm == THREE or options.algorithm == FOUR) and has_corners(options):
        return verdict_of(EDGES_ONLY)
    return verdict_of(FINE)
