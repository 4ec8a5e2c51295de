"""The contracts of the kernels in this folder, file by file."""

from quadcolor.algorithms.flat import NONE, Growing, Tree
from quadcolor.algorithms.meaning import contact, squares_of
from quadcolor_spec import periodic, trees
from quadcolor_spec.squares import Square, ancestors

# refine.py


def _fine(mesh: Growing) -> list[Square]:
    return [square for square, _ in _with_origins(mesh)]


def _with_origins(mesh: Growing) -> list[tuple[Square, int]]:
    leaves = (k for k in range(1 + 4 * mesh.splits[0]) if mesh.split[k] == NONE != mesh.origin[k])
    return [(Square(mesh.level[k], mesh.x[k], mesh.y[k]), mesh.origin[k]) for k in leaves]


def is_balanced(corners: bool, wrap_x: bool, wrap_y: bool, result: Growing) -> bool:
    return periodic.is_balanced(_fine(result), contact(corners), wrap_x, wrap_y)


def is_a_refinement(tree: Tree, result: Growing) -> bool:
    return trees.is_refinement(_fine(result), squares_of(tree))


def is_least(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool, result: Growing) -> bool:
    coarse = squares_of(tree)
    adjacent = periodic.wrapped(contact(corners), periodic.domain(coarse, wrap_x, wrap_y))
    return trees.splits_only_as_forced(_fine(result), coarse, adjacent)


def hold_the_fine_squares(tree: Tree, result: Growing) -> bool:
    coarse = squares_of(tree)
    return all(coarse[k] in (s, *ancestors(s)) for s, k in _with_origins(result))
