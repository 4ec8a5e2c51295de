"""Balance a mesh within the limits, and put the pieces of each square in the place of its row."""

from quadcolor.algorithms.balance import balance
from quadcolor.algorithms.flat import NONE, Pieces, Tree, blank, blank_wide
from quadcolor.algorithms.limits import MAX_SPLITS, MAX_SQUARES
from quadcolor.algorithms.options import CORNER, HANGING, WRAP_X, WRAP_Y, Options, wraps
from quadcolor.algorithms.results import Ordered, Refinement
from quadcolor.algorithms.rows import by_square, judge_request
from quadcolor.algorithms.sort import as_they_come, sorted_by
from quadcolor.algorithms.verdicts import (
    BAD_OPTION,
    FINE,
    TOO_MANY_SPLITS,
    TOO_MANY_SQUARES,
    Verdict,
    verdict_of,
)
from quadcolor.contracts import ensure
from quadcolor.contracts import refinement as promise


def no_pieces(verdict: Verdict) -> Refinement:
    """A refusal."""
    return Refinement(verdict, Pieces(blank_wide(0), blank_wide(0), blank_wide(0), blank(0)))


def balanced_pieces(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool) -> Pieces:
    """The size of the result is not known, so the room grows geometrically, up to the limit."""
    splits = len(tree.split) // 4
    room = min(splits + 1, MAX_SPLITS - splits)
    fine = balance(tree, corners, wrap_x, wrap_y, room)
    while len(fine.level) < len(tree.level) and splits + room < MAX_SPLITS:
        room = min(4 * room, MAX_SPLITS - splits)
        fine = balance(tree, corners, wrap_x, wrap_y, room)
    return fine


@ensure(promise.is_balanced_and_goes_by_row)
def balance_mesh(mesh: Ordered, options: Options) -> Refinement:
    """The least refinement that is balanced along edges, or if the options say so, at corners."""
    verdict = judge_request(mesh, options)
    if verdict.cause != FINE:
        return no_pieces(verdict)
    if options.adjacency == HANGING or options.distance == 2:
        return no_pieces(verdict_of(BAD_OPTION))
    corners = options.adjacency == CORNER
    fine = balanced_pieces(mesh.tree, corners, wraps(options, WRAP_X), wraps(options, WRAP_Y))
    count = len(fine.level)
    if count < len(mesh.rows):
        return no_pieces(verdict_of(TOO_MANY_SPLITS))
    if count > MAX_SQUARES:
        return no_pieces(Verdict(TOO_MANY_SQUARES, NONE, NONE, count))
    row, origin = blank(count), blank(count)
    for s in range(count):
        row[s] = mesh.rows[fine.origin[s]]
    order = sorted_by(row, len(mesh.rows), as_they_come(count))
    for k in range(count):
        origin[k] = row[order[k]]
    level, x, y = by_square(fine.level, order), by_square(fine.x, order), by_square(fine.y, order)
    return Refinement(verdict, Pieces(level, x, y, origin))
