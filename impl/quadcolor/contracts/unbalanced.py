"""The contracts of `algorithms/unbalanced.py`."""

from quadcolor.algorithms.flat import Tree
from quadcolor.algorithms.verdicts import FINE, Verdict
from quadcolor.contracts.meaning import squares_of
from quadcolor_spec.squares import share_edge
from quadcolor_spec.trees import is_balanced


def names_an_offender_unless_balanced(tree: Tree, result: Verdict) -> bool:
    squares = squares_of(tree)
    if result.cause == FINE:
        return is_balanced(squares, share_edge)
    return not is_balanced([squares[result.row], squares[result.other]], share_edge)
