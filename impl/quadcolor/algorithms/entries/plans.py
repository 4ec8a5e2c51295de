"""Group the rows of a schedule by color and by block, whatever their order."""

from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.flat import NONE, Ints, Plan, blank, filled
from quadcolor.algorithms.limits import MAX_TABLE
from quadcolor.algorithms.results import Planned
from quadcolor.algorithms.schedules.numbers import in_order_of, run_starts, sorted_by_number
from quadcolor.algorithms.tree.sort import as_they_come, sorted_by
from quadcolor.algorithms.verdicts import (
    BAD_BLOCK,
    BAD_LENGTH,
    FINE,
    NEGATIVE_COLOR,
    TWO_COLORS,
    Verdict,
    blaming,
    verdict_of,
)
from quadcolor.contracts import ensure


def row_fault(blocks: Ints, colors: Ints, leader: Ints, row: int) -> Verdict:
    """What is wrong with a row, given one earlier row of each block that has any."""
    if colors[row] < 0:
        return Verdict(NEGATIVE_COLOR, row, NONE, colors[row])
    if blocks[row] < 0 or blocks[row] >= len(blocks):
        return Verdict(BAD_BLOCK, row, NONE, blocks[row])
    other = leader[blocks[row]]
    if other != NONE and colors[other] != colors[row]:
        return blaming(TWO_COLORS, other, row, blocks[row])
    return verdict_of(FINE)


def judge_schedule(blocks: Ints, colors: Ints) -> Verdict:
    """Refuse the first row whose color or block is out of range, or whose block has two colors."""
    if len(blocks) != len(colors) or len(colors) > MAX_TABLE:
        return verdict_of(BAD_LENGTH)
    leader, row = filled(len(blocks), NONE), 0
    while row < len(colors) and row_fault(blocks, colors, leader, row).cause == FINE:
        leader[blocks[row]] = row
        row += 1
    if row < len(colors):
        return row_fault(blocks, colors, leader, row)
    return verdict_of(FINE)


@ensure(contracts.groups_by_color_and_block)
def plan_of(blocks: Ints, colors: Ints) -> Planned:
    """Sort the rows by block and then by color. Both sorts keep the order of equals."""
    verdict = judge_schedule(blocks, colors)
    if verdict.cause != FINE:
        return Planned(verdict, Plan(blank(0), blank(0), blank(0)))
    rows = sorted_by_number(colors, sorted_by(blocks, len(blocks), as_they_come(len(blocks))))
    block_start = run_starts(in_order_of(blocks, rows))
    first_rows = in_order_of(rows, block_start[: len(block_start) - 1])
    return Planned(verdict, Plan(run_starts(in_order_of(colors, first_rows)), block_start, rows))
