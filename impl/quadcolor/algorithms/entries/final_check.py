"""The last step of every coloring: it is checked, and put in the order of the rows."""

from quadcolor.algorithms.entries.check import check, check_graph
from quadcolor.algorithms.entries.rows import by_row
from quadcolor.algorithms.flat import NONE, Graph, Ints, Pairs, Wide, blank_wide
from quadcolor.algorithms.results import Answer, Ordered
from quadcolor.algorithms.verdicts import (
    BAD_COLOR,
    CLASH,
    FINE,
    WRONG_COUNT,
    Verdict,
    blaming,
    verdict_of,
)


def widened(values: Ints) -> Wide:
    """The same values in 64 bits."""
    result = blank_wide(len(values))
    for k in range(len(values)):
        result[k] = values[k]
    return result


def first_fault(mesh: Ordered, colors: Ints, faults: Pairs) -> Verdict:
    """The verdict on a list of faults, as `check` gives it."""
    if len(faults.first) == 0:
        return verdict_of(FINE)
    s, t = faults.first[0], faults.second[0]
    if s == t:
        return Verdict(BAD_COLOR, mesh.rows[s], NONE, colors[s])
    return blaming(CLASH, mesh.rows[s], mesh.rows[t], colors[s])


def judge_colors(mesh: Ordered, colors: Ints, corners: bool, bound: int) -> Verdict:
    """There must be one for each square, below the bound, and proper."""
    if len(colors) != len(mesh.rows):
        return Verdict(WRONG_COUNT, NONE, NONE, len(colors))
    return first_fault(mesh, colors, check(mesh.tree, widened(colors), corners, bound - 1))


def judge_on_graph(mesh: Ordered, colors: Ints, corners: bool, graph: Graph) -> Verdict:
    """Hanging nodes, wrapping and distance only add conflicts, so the tree's check applies too."""
    verdict = judge_colors(mesh, colors, corners, len(colors))
    if verdict.cause != FINE:
        return verdict
    return first_fault(mesh, colors, check_graph(graph, widened(colors)))


def no_answer(verdict: Verdict) -> Answer:
    """A refusal, or a result that is withheld."""
    return Answer(verdict, NONE, blank_wide(0))


def answer(mesh: Ordered, algorithm: int, colors: Ints, verdict: Verdict) -> Answer:
    """The colors by row, if this verdict on them lets them leave."""
    if verdict.cause != FINE:
        return no_answer(verdict)
    return Answer(verdict, algorithm, by_row(colors, mesh.rows))
