"""The contracts of `algorithms/balance.py`. Each holds of the empty result too."""

from quadcolor.algorithms.flat import Pieces, Tree
from quadcolor.contracts.meaning import as_squares, contact, is_z_ordered_subset, squares_of
from quadcolor_spec import periodic, trees
from quadcolor_spec.squares import Square, ancestors


def _fine(pieces: Pieces) -> list[Square]:
    return as_squares(pieces.level, pieces.x, pieces.y)


def is_balanced(corners: bool, wrap_x: bool, wrap_y: bool, result: Pieces) -> bool:
    return periodic.is_balanced(_fine(result), contact(corners), wrap_x, wrap_y)


def is_a_refinement(tree: Tree, room: int, result: Pieces) -> bool:
    if len(result.level) < len(tree.level):  # too little room: a split forces eight at most
        return len(result.level) == 0 and room < 8 * len(tree.split)
    in_order = is_z_ordered_subset(result.level, result.x, result.y)
    return in_order and trees.is_refinement(_fine(result), squares_of(tree))


def is_least(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool, result: Pieces) -> bool:
    coarse = squares_of(tree)
    adjacent = periodic.wrapped(contact(corners), periodic.domain(coarse, wrap_x, wrap_y))
    return trees.splits_only_as_forced(_fine(result), coarse, adjacent)


def hold_the_fine_squares(tree: Tree, result: Pieces) -> bool:
    coarse, rows = squares_of(tree), zip(_fine(result), result.origin, strict=True)
    return all(k >= 0 and coarse[k] in (s, *ancestors(s)) for s, k in rows)
