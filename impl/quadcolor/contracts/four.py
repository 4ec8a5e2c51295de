"""The contracts of `algorithms/four.py`."""

from quadcolor.algorithms.flat import LOWER_RIGHT, UPPER_LEFT, Ints, Tree
from quadcolor.contracts.meaning import coloring_of, is_proper, squares_of, uses_at_most
from quadcolor_spec import coloring, squares, trees


def is_the_least_of_four(a: int, b: int, c: int, result: int) -> bool:
    taken = (a, b, c)
    return 0 <= result < 4 and result not in taken and all(k in taken for k in range(result))


def follows_the_paper(parent: int, quadrant: int, result: int) -> bool:
    return (result != parent) == (quadrant in (UPPER_LEFT, LOWER_RIGHT))


def is_a_proper_four_coloring(tree: Tree, result: Ints) -> bool:
    return is_proper(tree, result, squares.share_edge) and uses_at_most(result, 4)


def splits_as_in_the_paper(tree: Tree, result: Ints) -> bool:
    """Split one square at a time, largest first, and give two children the least free color."""
    color = {squares.ROOT: 0}
    for s in sorted(trees.splits(squares_of(tree))):
        upper_left, upper_right, lower_left, lower_right = squares.children(s)
        color[upper_right] = color[lower_left] = color.pop(s)
        for t in (upper_left, lower_right):
            others = coloring.neighbors(t, color, squares.share_edge)
            color[t] = coloring.least_color_not_in(color[other] for other in others)
    return coloring_of(tree, result).items() <= color.items()
