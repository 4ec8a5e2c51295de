"""The contracts of `algorithms/schedule.py`."""

from quadcolor.algorithms.flat import Ints
from quadcolor.algorithms.options import AUTO, Options
from quadcolor.algorithms.results import Listed, Ordered, Scheduled
from quadcolor.algorithms.verdicts import FINE
from quadcolor.contracts.meaning import conflict, rows_of
from quadcolor_spec.blocks import is_schedule


def _is_schedule(mesh: Ordered, options: Options, block: Ints, colors: Ints) -> bool:
    squares = rows_of(mesh)
    blocks, color = (dict(zip(squares, each, strict=True)) for each in (block, colors))
    return is_schedule(blocks, color, conflict(squares, options))


def keeps_conflicts_apart(mesh: Ordered, options: Options, result: Scheduled) -> bool:
    if result.verdict.cause != FINE:
        return options.algorithm != AUTO
    return _is_schedule(mesh, options, result.block, result.colors)


def are_the_faults_of_the_schedule(
    mesh: Ordered, options: Options, given: Ints, numbers: Ints, result: Listed
) -> bool:
    is_faultless = len(result.pairs.first) == 0
    return result.verdict.cause != FINE or is_faultless == _is_schedule(
        mesh, options, numbers, given
    )


def are_both_in_order(a: Ints, b: Ints, result: Ints) -> bool:
    return result == [*a, *b]
