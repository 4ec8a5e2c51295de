"""A heuristic for five colors under corner adjacency: smallest-last, then the repair."""

from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.algorithms.grid import by_parity, is_uniform
from quadcolor.algorithms.palette import color_count
from quadcolor.algorithms.repair import repair
from quadcolor.algorithms.six import six
from quadcolor.contracts import ensure
from quadcolor.contracts import five as promise
from quadcolor.contracts.meaning import is_proper_six_coloring


@ensure(is_proper_six_coloring)
@ensure(promise.leaves_four_colors_alone)
@ensure(promise.keeps_four_on_a_grid)
def five(tree: Tree) -> Ints:
    """The coloring of `six`, repaired to five colors if the budget allows."""
    colors = six(tree)
    if is_uniform(tree) and color_count(colors) > 4:  # as on a grid with an odd side
        return by_parity(tree)
    return repair(tree, colors, 5)
