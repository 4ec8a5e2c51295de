"""The contracts of `algorithms/refinement.py`."""

from quadcolor.algorithms.options import EDGE, Options
from quadcolor.algorithms.results import Ordered, Refinement
from quadcolor.algorithms.verdicts import FINE
from quadcolor.contracts.meaning import as_squares, conflict, rows_of
from quadcolor_spec import trees
from quadcolor_spec.squares import ancestors


def is_balanced_and_goes_by_row(mesh: Ordered, options: Options, result: Refinement) -> bool:
    fine, origin, coarse = as_squares(*result.pieces[:3]), result.pieces.origin, rows_of(mesh)
    return result.verdict.cause != FINE or (
        trees.is_refinement(fine, coarse)
        and trees.is_balanced(
            fine, conflict(fine, options._replace(adjacency=options.adjacency or EDGE))
        )
        and origin == sorted(origin)
        and all(coarse[row] in (s, *ancestors(s)) for s, row in zip(fine, origin, strict=True))
    )
