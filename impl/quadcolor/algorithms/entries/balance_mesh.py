"""Balance a mesh within the limits, and put the pieces of each square in the place of its row."""

from quadcolor.algorithms.balance.growing import pieces_of
from quadcolor.algorithms.balance.refine import balance
from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.entries.rows import by_square, judge_input
from quadcolor.algorithms.flat import NONE, Ints, Pieces, blank, blank_wide
from quadcolor.algorithms.limits import MAX_SPLITS, MAX_SQUARES
from quadcolor.algorithms.options import CORNER, HANGING, WRAP_X, WRAP_Y, Options, wraps
from quadcolor.algorithms.results import Ordered, Refinement
from quadcolor.algorithms.tree.sort import sorted_by, z_rows
from quadcolor.algorithms.verdicts import (
    BAD_ADJACENCY,
    BAD_DISTANCE,
    FINE,
    TOO_MANY_SPLITS,
    TOO_MANY_SQUARES,
    Verdict,
    verdict_of,
)
from quadcolor.contracts import ensure


def no_pieces(verdict: Verdict) -> Refinement:
    """A refusal."""
    return Refinement(verdict, Pieces(blank_wide(0), blank_wide(0), blank_wide(0), blank(0)))


def in_place_of_rows(fine: Pieces, rows: Ints) -> Pieces:
    """The pieces by the row that they came from, and those of one row in Z-order."""
    count = len(fine.level)
    row, origin = blank(count), blank(count)
    for s in range(count):
        row[s] = rows[fine.origin[s]]
    order = sorted_by(row, len(rows), z_rows(fine.level, fine.x, fine.y))
    for k in range(count):
        origin[k] = row[order[k]]
    level, x, y = by_square(fine.level, order), by_square(fine.x, order), by_square(fine.y, order)
    return Pieces(level, x, y, origin)


@ensure(contracts.is_balanced_and_goes_by_row)
def balance_mesh(mesh: Ordered, options: Options) -> Refinement:
    """The least refinement that is balanced along edges, or if the options say so, at corners."""
    verdict = judge_input(mesh, options)
    if verdict.cause != FINE:
        return no_pieces(verdict)
    if options.adjacency == HANGING or options.distance == 2:
        return no_pieces(verdict_of(BAD_DISTANCE if options.distance == 2 else BAD_ADJACENCY))
    corners = options.adjacency == CORNER
    grown = balance(mesh.tree, corners, wraps(options, WRAP_X), wraps(options, WRAP_Y))
    if grown.splits[0] > MAX_SPLITS:
        return no_pieces(verdict_of(TOO_MANY_SPLITS))
    fine = pieces_of(grown)
    if len(fine.level) > MAX_SQUARES:
        return no_pieces(Verdict(TOO_MANY_SQUARES, NONE, NONE, len(fine.level)))
    return Refinement(verdict, in_place_of_rows(fine, mesh.rows))
