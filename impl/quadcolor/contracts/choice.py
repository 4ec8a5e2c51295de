"""The contracts of `algorithms/choice.py`."""

from quadcolor.algorithms.options import AUTO, CORNER, FOUR, HANGING, THREE, Options
from quadcolor.algorithms.results import Answer, Ordered
from quadcolor.algorithms.verdicts import FINE, MISSORTED
from quadcolor.contracts.meaning import conflict, rows_of
from quadcolor_spec.coloring import is_proper
from quadcolor_spec.trees import is_balanced


def is_refused_just_where_no_theorem_applies(
    mesh: Ordered, options: Options, result: Answer
) -> bool:
    is_plain = options.adjacency != HANGING and not options.periodic and options.distance < 2
    applies = options.algorithm == AUTO or (
        is_plain
        and (options.algorithm not in (THREE, FOUR) or options.adjacency != CORNER)
        and (options.algorithm != THREE or is_balanced(rows_of(mesh)))
    )
    return (result.verdict.cause == FINE) == applies and result.verdict.cause < MISSORTED


def is_proper_by_row(mesh: Ordered, options: Options, result: Answer) -> bool:
    if result.verdict.cause != FINE:
        return len(result.colors) == 0
    squares = rows_of(mesh)
    return is_proper(dict(zip(squares, result.colors, strict=True)), conflict(squares, options))
