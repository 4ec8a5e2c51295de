"""The least balanced refinement.

Each square, old or new, looks at the smallest cell just outside it in each direction. Whatever
square holds that cell is split until it is one level larger at most. Every such split is forced.
"""

from quadcolor.algorithms.balance import contracts
from quadcolor.algorithms.balance.growing import split_leaf, start_growing, with_more_room
from quadcolor.algorithms.conflicts.domain import extent
from quadcolor.algorithms.flat import MAX_LEVEL, NONE, ROOT, Extent, Growing, Tree
from quadcolor.algorithms.limits import MAX_SPLITS
from quadcolor.algorithms.tree.build import child
from quadcolor.algorithms.tree.sort import deepest_level
from quadcolor.contracts import ensure

RESERVE = 9 * MAX_LEVEL  # one square can force no more splits than this


def beyond(axis: Extent, low: int, size: int, step: int) -> int:
    """The column or row that is just outside a span, wrapped if the domain is periodic."""
    if step < 0:
        return axis.last if axis.wraps and low == axis.first else low - 1
    if step > 0:
        return axis.first if axis.wraps and low + size == axis.last + 1 else low + size
    return low


def has_cell(mesh: Growing, depth: int, node: int, x: int, y: int) -> bool:
    """The cell of this depth lies in the node."""
    up = depth - mesh.level[node]
    return x >> up == mesh.x[node] and y >> up == mesh.y[node]


def split_toward(mesh: Growing, depth: int, start: int, x: int, y: int) -> None:
    """Go up from a node until it has the cell, and down toward that, to the level of its parent."""
    node, level = start, mesh.level[start]
    while node != ROOT and not has_cell(mesh, depth, node, x, y):
        node = mesh.owner[(node - 1) >> 2]
    if has_cell(mesh, depth, node, x, y):
        while mesh.level[node] < level - 1 and (
            mesh.split[node] != NONE or mesh.origin[node] != NONE
        ):
            if mesh.split[node] == NONE:
                split_leaf(mesh, node)
            up = depth - mesh.level[node] - 1
            node = child(mesh.split[node], 2 * ((y >> up) & 1) + ((x >> up) & 1))


def split_around(
    mesh: Growing, depth: int, across: Extent, down: Extent, corners: bool, node: int
) -> None:
    """Split what is too large beside this square."""
    size = 1 << (depth - mesh.level[node])
    left, top = mesh.x[node] * size, mesh.y[node] * size
    for step in range(9):
        dx, dy = step % 3 - 1, step // 3 - 1
        if corners or dx == 0 or dy == 0:
            x, y = beyond(across, left, size, dx), beyond(down, top, size, dy)
            split_toward(mesh, depth, node, x, y)


@ensure(contracts.is_balanced)
@ensure(contracts.is_a_refinement)
@ensure(contracts.is_least)
@ensure(contracts.hold_the_fine_squares)
def balance(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool) -> Growing:
    """Take every square in turn, the new ones too. It stops early beyond MAX_SPLITS."""
    depth = deepest_level(tree.level)
    across = extent(tree.level, tree.x, depth, wrap_x)
    down = extent(tree.level, tree.y, depth, wrap_y)
    mesh, node = start_growing(tree, 2 * (len(tree.split) // 4 + RESERVE)), ROOT
    while node <= 4 * mesh.splits[0] and mesh.splits[0] <= MAX_SPLITS:
        if mesh.splits[0] + RESERVE > len(mesh.owner):
            mesh = with_more_room(mesh, 2 * (mesh.splits[0] + RESERVE))
        if mesh.split[node] == NONE and mesh.origin[node] != NONE:
            split_around(mesh, depth, across, down, corners, node)
        node += 1
    return mesh
