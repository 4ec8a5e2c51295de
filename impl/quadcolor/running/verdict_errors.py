"""Turn the verdict of a kernel into an error that says, in words, what is wrong."""

from collections.abc import Callable

from quadcolor.algorithms import limits, verdicts
from quadcolor.algorithms.flat import MAX_LEVEL, NONE
from quadcolor.algorithms.verdicts import Verdict
from quadcolor.errors import (
    FIRST_SQUARE,
    SECOND_SQUARE,
    Cause,
    CheckError,
    InputError,
    Problem,
    Term,
    column_term,
)
from quadcolor.option_types import Request

Row = tuple[int, int, int]  # level, x, y

CURES_FOR_A_CROWDED_NODE = (
    "if it only fills up rows, use -1; if it is a count at the start of each row, drop that "
    "column; if it is a global unknown, leave it out and add to it separately"
)
CAUSES = {
    verdicts.BAD_LEVEL: Cause.OUT_OF_RANGE,
    verdicts.BAD_X: Cause.OUT_OF_RANGE,
    verdicts.BAD_Y: Cause.OUT_OF_RANGE,
    verdicts.OVERLAP: Cause.OVERLAP,
}


def raise_for_verdict(
    verdict: Verdict, count: int, square_in: Callable[[int], Row], request: Request | None = None
) -> None:
    """Raise the error that a verdict on `count` rows stands for, unless the verdict is FINE.

    `square_in` gives the square in a row, as the message is to show it.
    """
    if verdict.cause == verdicts.FINE:
        return
    request = request or Request()
    rows = [row for row in (verdict.row, verdict.other) if row != NONE]
    if rows:
        problem = _problem_of_squares(verdict, square_in(rows[0]), square_in(rows[-1]), request)
    else:
        problem = _problem_of_the_whole(verdict, count, request)
    if verdict.cause < verdicts.MISSORTED:  # the causes from there on are faults of our own
        raise InputError(problem, rows, cause=CAUSES.get(verdict.cause, Cause.OTHER))
    raise CheckError(problem, rows)


def _problem_of_squares(verdict: Verdict, a: Row, b: Row, request: Request) -> Problem:
    """Describe a verdict that blames two squares. If it blames one, that is both `a` and `b`."""
    level, x, y = a
    first = Term(FIRST_SQUARE, str(a))
    both = first, " and ", Term(SECOND_SQUARE, str(b))
    match verdict.cause:
        case verdicts.BAD_LEVEL:
            return column_term("level"), f" is {level}, but must be from 0 to {MAX_LEVEL}"
        case verdicts.BAD_X:
            return _out_of_range("x", x, level)
        case verdicts.BAD_Y:
            return _out_of_range("y", y, level)
        case verdicts.OVERLAP:
            return ("square ", first, " is repeated") if a == b else (*both, " overlap")
        case verdicts.UNBALANCED:
            return (
                "three needs a balanced mesh, but ",
                *both,
                f" share an edge and differ by {abs(level - b[0])} levels; ",
                "use four, or balance the mesh first",
            )
        case verdicts.NEGATIVE_COLOR:
            return f"color is {verdict.number}, but colors count from 0"
        case verdicts.BAD_BLOCK:
            return f"block is {verdict.number}, which is out of range"
        case verdicts.MISSORTED:
            return "the sort left two squares out of Z-order"
        case verdicts.BAD_COLOR:
            return first, f" has color {verdict.number}, which is beyond the bound"
        case verdicts.CLASH:
            return *both, f" both have color {verdict.number} under {request}"
        case verdicts.SPLIT_BLOCK:
            return *both, " are in one block, but differ in color"
    raise AssertionError(f"{verdict} has no message")


def _out_of_range(name: str, value: int, level: int) -> Problem:
    allowed = f"at level {level} it must be from 0 to {2**level - 1}"
    return column_term(name), f" is {value}, out of range: {allowed}"


def _problem_of_the_whole(verdict: Verdict, count: int, request: Request) -> str:
    """Describe a verdict that blames no row."""
    number = f"{verdict.number:,}"
    too_many = f"more than the limit of {limits.pair_limit(count):,} conflicts"
    match verdict.cause:
        case verdicts.TOO_MANY_SQUARES:
            return f"{number} squares are more than the limit of {limits.MAX_SQUARES:,}"
        case verdicts.TOO_MANY_SPLITS:
            return f"the squares need more than the limit of {limits.MAX_SPLITS:,} splits"
        case verdicts.BAD_LENGTH:
            return "there must be one value for each square"
        case verdicts.NO_BOUND:
            return (
                f"the bound of {request.algorithm} does not hold under {request}; "
                "use auto, which promises only a proper coloring"
            )
        case verdicts.EDGES_ONLY:
            return (
                f"{request.algorithm} keeps apart only squares that share an edge; "
                "for corner adjacency use five, six or sweep"
            )
        case verdicts.CROWDED_NODE:
            crowd = f", with {number} cells on one node" if verdict.number > 0 else ""
            return f"hanging adjacency gives {too_many}{crowd}; balance the mesh first"
        case verdicts.CROWDED_CELL:
            crowd = f", with {number} cells beside one"
            return f"distance two gives {too_many}{crowd}; balance the mesh first"
        case verdicts.TOO_MANY_CONFLICTS:
            return f"{request} gives more than the limit of {limits.MAX_ENTRIES // 2:,} conflicts"
        case verdicts.UNCOLORED_BLOCKS:
            return "the coloring of the blocks is not proper"
        case verdicts.WRONG_COUNT:
            return f"there are {number} colors for {count:,} squares"
    return f"this cannot be done under {request}"


def raise_for_table_verdict(verdict: Verdict) -> None:
    """Do the same for the verdict on a node table, whose shape is known to be valid."""
    if verdict.cause == verdicts.SHARED_NODE:
        raise InputError(
            f"node {verdict.number} is shared by more than the limit of {limits.MAX_SHARERS:,} "
            f"blocks, no two of which could run at the same time; {CURES_FOR_A_CROWDED_NODE}"
        )
    if verdict.cause != verdicts.FINE:
        raise CheckError(f"two blocks of one color write to node {verdict.number}")
