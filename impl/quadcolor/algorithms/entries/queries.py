"""Questions whose answers are pairs of rows: a mesh's neighbors, and a coloring's clashes."""

from quadcolor.algorithms.conflicts.conflict_graph import conflict_graph, conflict_pairs, no_pairs
from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.entries.check import check, check_graph
from quadcolor.algorithms.entries.rows import by_square, judge_input
from quadcolor.algorithms.flat import NONE, Ints, Pairs, Wide, blank
from quadcolor.algorithms.options import Options, has_corners, has_plain_adjacency
from quadcolor.algorithms.results import Listed, Ordered, Survey
from quadcolor.algorithms.tree.sort import as_they_come, sorted_by
from quadcolor.algorithms.tree.unbalanced import first_unbalanced
from quadcolor.algorithms.verdicts import BAD_LENGTH, FINE, NEGATIVE_COLOR, Verdict, verdict_of
from quadcolor.contracts import ensure

ANY_COLOR = 2**63 - 1


def pairs_by_row(pairs: Pairs, rows: Ints) -> Pairs:
    """Pairs of squares as rows i <= j, in ascending order, each once."""
    low, high = blank(len(pairs.first)), blank(len(pairs.first))
    for k in range(len(low)):
        i, j = rows[pairs.first[k]], rows[pairs.second[k]]
        low[k], high[k] = min(i, j), max(i, j)
    order = sorted_by(low, len(rows), sorted_by(high, len(rows), as_they_come(len(low))))
    first, second, count = blank(len(low)), blank(len(low)), 0
    for k in order:
        if count == 0 or low[k] != first[count - 1] or high[k] != second[count - 1]:
            first[count], second[count] = low[k], high[k]
            count += 1
    return Pairs(first[:count], second[:count])


@ensure(contracts.are_the_specs_rows)
def pairs_in(mesh: Ordered, options: Options) -> Listed:
    """The rows of every two squares that conflict."""
    verdict = judge_input(mesh, options)
    if verdict.cause != FINE:
        return no_pairs(verdict)
    found = conflict_pairs(mesh.tree, options)
    return Listed(found.verdict, pairs_by_row(found.pairs, mesh.rows))


@ensure(contracts.counts_the_pairs_and_tests_the_balance)
def survey(mesh: Ordered, options: Options) -> Survey:
    """Count those pairs, and compare their levels."""
    verdict = judge_input(mesh, options)
    if verdict.cause != FINE:
        return Survey(verdict, 0, False)
    found = conflict_pairs(mesh.tree, options)
    is_balanced = first_unbalanced(mesh.tree, found.pairs) == NONE
    return Survey(found.verdict, len(found.pairs.first), is_balanced)


def judge_given(mesh: Ordered, options: Options, colors: Wide) -> Verdict:
    """Refuse bad rows or options, or else colors that are not one for each row, from 0."""
    verdict = judge_input(mesh, options)
    if verdict.cause != FINE:
        return verdict
    if len(colors) != len(mesh.rows):
        return verdict_of(BAD_LENGTH)
    row = 0
    while row < len(colors) and colors[row] >= 0:
        row += 1
    if row < len(colors):
        return Verdict(NEGATIVE_COLOR, row, NONE, colors[row])
    return verdict


def clashing_squares(mesh: Ordered, options: Options, colors: Wide) -> Listed:
    """For colors in Z-order. A clash may be listed more than once."""
    if has_plain_adjacency(options):
        return Listed(verdict_of(FINE), check(mesh.tree, colors, has_corners(options), ANY_COLOR))
    found = conflict_graph(mesh.tree, options)
    if found.verdict.cause != FINE:
        return no_pairs(found.verdict)
    return Listed(found.verdict, check_graph(found.graph, colors))


@ensure(contracts.are_the_specs_clashes)
def clashes_in(mesh: Ordered, options: Options, given: Wide) -> Listed:
    """The rows of every two squares that conflict, and are given one color."""
    verdict = judge_given(mesh, options, given)
    if verdict.cause != FINE:
        return no_pairs(verdict)
    found = clashing_squares(mesh, options, by_square(given, mesh.rows))
    return Listed(found.verdict, pairs_by_row(found.pairs, mesh.rows))
