"""The steps of Theorem 1. Each pair of squares is measured in units of the smaller."""

from quadcolor.algorithms.paper import three
from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.tools.prover import assume, prove, prove_all
from quadcolor_spec import boxes, squares
from quadcolor_spec.boxes import Box
from quadcolor_spec.squares import Square


def equal_neighbors_differ(level: int, ax: int, ay: int, bx: int, by: int) -> bool:
    """Two squares of one level that share an edge get different colors."""
    assume(min(level, ax, ay, bx, by) >= 0)
    assume(boxes.share_edge(Box(ax, ay, 1), Box(bx, by, 1)))
    return three.color_by_position(level, ax, ay) != three.color_by_position(level, bx, by)


def unequal_neighbors_differ(level: int, ax: int, ay: int, bx: int, by: int) -> bool:
    """So do a square, and one of half its size that shares an edge with it."""
    assume(min(level, ax, ay, bx, by) >= 0)
    assume(boxes.share_edge(Box(2 * ax, 2 * ay, 2), Box(bx, by, 1)))
    return three.color_by_position(level, ax, ay) != three.color_by_position(level + 1, bx, by)


def colors_are_three(level: int, x: int, y: int) -> bool:
    """Every color is 0, 1 or 2."""
    assume(min(level, x, y) >= 0)
    return 0 <= three.color_by_position(level, x, y) < 3


def rules_agree(level: int, x: int, y: int) -> bool:
    """The root gets 0, and each child gets from its parent what the closed form gives it."""
    assume(min(level, x, y) >= 0)
    parent = three.color_by_position(level, x, y)
    return three.color_by_position(*squares.ROOT) == 0 and all(
        three.color_from_parent(parent, level, quadrant) == three.color_by_position(*child)
        for quadrant, child in enumerate(squares.children(Square(level, x, y)))
    )


@claim("theorem-1", "CrossHair paths")
def theorem_1(full: bool) -> Evidence:
    """Theorem 1's step: the closed form has three colors, and differs on two boxes that share an
    edge and are within a factor of two."""
    paths = prove_all(equal_neighbors_differ, unequal_neighbors_differ, colors_are_three)
    return Evidence("proved for two boxes of any size", paths)


@claim("theorem-1-top-down", "CrossHair paths")
def top_down(full: bool) -> Evidence:
    """The paper's parent-to-child rule gives the same colors as the closed form."""
    return Evidence("proved for one split at any level", prove(rules_agree))
