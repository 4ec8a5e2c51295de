"""The contracts of `algorithms/five.py`."""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.algorithms.six import six
from quadcolor.contracts.meaning import uses_at_most


def keeps_four_on_a_grid(tree: Tree, result: Ints) -> bool:
    return len(set(tree.level)) > 1 or uses_at_most(result, 4)


def leaves_four_colors_alone(tree: Tree, result: Ints) -> bool:
    return not uses_at_most(six(tree), 4) or list(result) == list(six(tree))
