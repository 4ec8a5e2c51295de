"""Find the faults in a schedule that a user brings."""

from quadcolor.algorithms.conflicts.conflict_graph import no_pairs
from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.entries.queries import clashing_squares, judge_given, pairs_by_row
from quadcolor.algorithms.entries.rows import by_square
from quadcolor.algorithms.entries.schedule_mesh import across_blocks, looked_up, split_blocks
from quadcolor.algorithms.flat import NONE, Ints, Pairs, Wide, blank
from quadcolor.algorithms.options import Options
from quadcolor.algorithms.results import Listed, Ordered
from quadcolor.algorithms.verdicts import BAD_BLOCK, BAD_LENGTH, FINE, Verdict, verdict_of
from quadcolor.contracts import ensure


@ensure(contracts.are_both_in_order)
def one_after_another(a: Ints, b: Ints) -> Ints:
    """Two sequences as one."""
    both = blank(len(a) + len(b))
    for k in range(len(both)):
        both[k] = a[k] if k < len(a) else b[k - len(a)]
    return both


def judge_blocks(numbers: Wide, count: int) -> Verdict:
    """Each of the rows must have a block, and there are no more blocks than rows."""
    if len(numbers) != count:
        return verdict_of(BAD_LENGTH)
    row = 0
    while row < count and numbers[row] >= 0 and numbers[row] < count:
        row += 1
    if row < count:
        return Verdict(BAD_BLOCK, row, NONE, numbers[row])
    return verdict_of(FINE)


@ensure(contracts.are_the_faults_of_the_schedule)
def faults_in(mesh: Ordered, options: Options, given: Wide, numbers: Wide) -> Listed:
    """The rows that clash across blocks, and those that differ in color within one block."""
    verdict = judge_given(mesh, options, given)
    if verdict.cause != FINE:
        return no_pairs(verdict)
    numbering = judge_blocks(numbers, len(mesh.rows))
    if numbering.cause != FINE:
        return no_pairs(numbering)
    block, colors = looked_up(mesh.rows, numbers), by_square(given, mesh.rows)
    found, split = clashing_squares(mesh, options, colors), split_blocks(block, colors)
    if found.verdict.cause != FINE:
        return no_pairs(found.verdict)
    clashes = across_blocks(block, found.pairs)
    first = one_after_another(clashes.first, split.first)
    faults = Pairs(first, one_after_another(clashes.second, split.second))
    return Listed(found.verdict, pairs_by_row(faults, mesh.rows))
