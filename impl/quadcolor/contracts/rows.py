"""The contracts of `algorithms/rows.py`."""

from quadcolor.algorithms.flat import NONE, Ints
from quadcolor.algorithms.results import Ordered
from quadcolor.algorithms.verdicts import FINE, OVERLAP, Verdict
from quadcolor.contracts.meaning import as_squares, in_range, is_z_ordered_subset, rows_of
from quadcolor_spec.squares import overlap
from quadcolor_spec.trees import is_subset


def names_the_first_row_out_of_range(level: Ints, x: Ints, y: Ints, result: Verdict) -> bool:
    rows = [k for k in range(len(level)) if not in_range([level[k]], [x[k]], [y[k]])]
    return (result.cause == FINE) == (not rows) and result.row == [*rows, NONE][0]


def accepts_just_the_subsets(level: Ints, x: Ints, y: Ints, result: Ordered) -> bool:
    squares, (cause, i, j, _) = as_squares(level, x, y), result.verdict
    if not in_range(level, x, y):
        return FINE < cause < OVERLAP
    if is_subset(squares):
        return cause == FINE
    return cause == OVERLAP and i < j and overlap(squares[i], squares[j])


def keeps_every_row(level: Ints, x: Ints, y: Ints, result: Ordered) -> bool:
    return result.verdict.cause != FINE or (
        sorted(result.rows) == list(range(len(level)))
        and rows_of(result) == as_squares(level, x, y)
        and is_z_ordered_subset(*result.tree[:3])
    )
