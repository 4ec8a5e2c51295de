"""A heuristic for five colors under corner adjacency with no graph: the sweep, then the repair."""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.algorithms.repair import repair
from quadcolor.algorithms.sweep import sweep
from quadcolor.contracts import ensure
from quadcolor.contracts.meaning import is_proper_six_coloring


@ensure(is_proper_six_coloring)
def sweep5(tree: Tree) -> Ints:
    """The coloring of `sweep`, repaired to five colors if the budget allows."""
    return repair(tree, sweep(tree), 5)
