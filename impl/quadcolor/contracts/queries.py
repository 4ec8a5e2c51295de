"""The contracts of `algorithms/queries.py`. They hold of any request that is not refused."""

from quadcolor.algorithms.flat import Ints
from quadcolor.algorithms.options import Options
from quadcolor.algorithms.results import Listed, Ordered, Survey
from quadcolor.algorithms.verdicts import FINE
from quadcolor.contracts.meaning import conflict, rows_of
from quadcolor_spec.coloring import neighbor_pairs
from quadcolor_spec.trees import is_balanced


def _pairs(mesh: Ordered, options: Options) -> list[tuple[int, int]]:
    return neighbor_pairs(rows_of(mesh), conflict(rows_of(mesh), options))


def are_the_specs_rows(mesh: Ordered, options: Options, result: Listed) -> bool:
    found = list(zip(*result.pairs, strict=True))
    return result.verdict.cause != FINE or found == _pairs(mesh, options)


def counts_the_pairs_and_tests_the_balance(mesh: Ordered, options: Options, result: Survey) -> bool:
    balanced = is_balanced(rows_of(mesh), conflict(rows_of(mesh), options))
    return result.verdict.cause != FINE or result[1:] == (len(_pairs(mesh, options)), balanced)


def are_the_specs_clashes(mesh: Ordered, options: Options, given: Ints, result: Listed) -> bool:
    clashes = [(i, j) for i, j in _pairs(mesh, options) if given[i] == given[j]]
    return result.verdict.cause != FINE or list(zip(*result.pairs, strict=True)) == clashes
