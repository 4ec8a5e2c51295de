"""From three columns in any order to a tree, or to a refusal; and the way back to the rows."""

from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.flat import MAX_LEVEL, NONE, Ints, Tree, Wide, blank, blank_wide
from quadcolor.algorithms.limits import MAX_SPLITS, MAX_SQUARES
from quadcolor.algorithms.options import Options, judge_options
from quadcolor.algorithms.results import Ordered
from quadcolor.algorithms.tree.build import build_tree, count_splits
from quadcolor.algorithms.tree.sort import as_they_come, z_rows
from quadcolor.algorithms.tree.z_order import first_misplaced, shared_level
from quadcolor.algorithms.verdicts import (
    BAD_LEVEL,
    BAD_X,
    BAD_Y,
    FINE,
    MISSORTED,
    OVERLAP,
    TOO_MANY_SPLITS,
    TOO_MANY_SQUARES,
    Verdict,
    blaming,
    verdict_of,
)
from quadcolor.contracts import ensure


def range_fault(level: int, x: int, y: int) -> int:
    """Why a row is no square, or FINE."""
    if level < 0 or level > MAX_LEVEL:
        return BAD_LEVEL
    if x >> level != 0:
        return BAD_X
    return BAD_Y if y >> level != 0 else FINE


@ensure(contracts.names_the_first_row_out_of_range)
def judge_range(level: Wide, x: Wide, y: Wide) -> Verdict:
    """Refuse too many rows, and the first that is no square."""
    if len(level) > MAX_SQUARES:
        return Verdict(TOO_MANY_SQUARES, NONE, NONE, len(level))
    row = 0
    while row < len(level) and range_fault(level[row], x[row], y[row]) == FINE:
        row += 1
    if row < len(level):
        return Verdict(range_fault(level[row], x[row], y[row]), row, NONE, 0)
    return verdict_of(FINE)


def no_tree(verdict: Verdict) -> Ordered:
    """A refusal."""
    wide, narrow = blank_wide(0), blank(0)
    return Ordered(verdict, Tree(wide, wide, wide, narrow, narrow, narrow), narrow)


def with_tree(level: Wide, x: Wide, y: Wide, rows: Ints) -> Ordered:
    """The tree of a subset in Z-order, unless it is too large. Few squares cannot make it so."""
    if MAX_LEVEL * len(level) > MAX_SPLITS and count_splits(level, x, y) > MAX_SPLITS:
        return no_tree(verdict_of(TOO_MANY_SPLITS))
    return Ordered(verdict_of(FINE), build_tree(level, x, y), rows)


def by_square(values: Wide, rows: Ints) -> Wide:
    """A value for each row, put in Z-order."""
    result = blank_wide(len(rows))
    for s in range(len(rows)):
        result[s] = values[rows[s]]
    return result


def by_row(values: Ints, rows: Ints) -> Wide:
    """A value for each square, put in the order of the rows."""
    result = blank_wide(len(rows))
    for s in range(len(rows)):
        result[rows[s]] = values[s]
    return result


def accepted(level: Wide, x: Wide, y: Wide, rows: Ints) -> Ordered:
    """After the sort, squares that are still out of order overlap, or else the sort is wrong."""
    s = first_misplaced(level, x, y)
    if s == NONE:
        return with_tree(level, x, y, rows)
    overlap = shared_level(level, x, y, s) == min(level[s - 1], level[s])
    cause = OVERLAP if overlap and rows[s - 1] != rows[s] else MISSORTED
    return no_tree(blaming(cause, rows[s - 1], rows[s], 0))


@ensure(contracts.accepts_just_the_subsets)
@ensure(contracts.keeps_every_row)
def put_in_order(level: Wide, x: Wide, y: Wide) -> Ordered:
    """The way in, for any three columns of one length."""
    verdict = judge_range(level, x, y)
    if verdict.cause != FINE:
        return no_tree(verdict)
    if first_misplaced(level, x, y) == NONE:
        return with_tree(level, x, y, as_they_come(len(level)))
    rows = z_rows(level, x, y)
    return accepted(by_square(level, rows), by_square(x, rows), by_square(y, rows), rows)


def judge_input(mesh: Ordered, options: Options) -> Verdict:
    """Refuse the mesh, or else the options."""
    if mesh.verdict.cause != FINE:
        return mesh.verdict
    return judge_options(options)
