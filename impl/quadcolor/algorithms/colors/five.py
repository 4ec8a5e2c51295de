"""Two heuristics for five colors under corner adjacency: a six-coloring, then the repair."""

from quadcolor.algorithms.colors import contracts
from quadcolor.algorithms.colors.grid import by_parity, is_uniform
from quadcolor.algorithms.colors.palette import color_count
from quadcolor.algorithms.colors.repair import repair
from quadcolor.algorithms.colors.sweep import sweep
from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.algorithms.meaning import is_proper_six_coloring
from quadcolor.algorithms.paper.six import six
from quadcolor.contracts import ensure


@ensure(is_proper_six_coloring)
@ensure(contracts.leaves_four_colors_alone)
@ensure(contracts.keeps_four_on_a_grid)
def five(tree: Tree) -> Ints:
    """The coloring of `six`, repaired to five colors if the budget allows."""
    colors = six(tree)
    if is_uniform(tree) and color_count(colors) > 4:  # as on a grid with an odd side
        return by_parity(tree)
    return repair(tree, colors, 5)


@ensure(is_proper_six_coloring)
def sweep5(tree: Tree) -> Ints:
    """The coloring of `sweep`, repaired to five colors if the budget allows. It needs no graph."""
    return repair(tree, sweep(tree), 5)
