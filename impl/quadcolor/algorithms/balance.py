"""The least balanced refinement, in time linear in the result.

A square is in balance with what lies one step away if that place is no larger than its parent.
So each square, old or new, asks for the node one step from its parent, and whatever square covers
that place is split down to it. Every such split is forced. The answers are kept in a table like
that of `around`, so none is sought twice.
"""

from quadcolor.algorithms.around import place
from quadcolor.algorithms.flat import MAX_LEVEL, NONE, ROOT, Pieces, Tree
from quadcolor.algorithms.growing import UNKNOWN, Growing, pieces, split_leaf, start_growing
from quadcolor.algorithms.periodic import Extent, extent
from quadcolor.algorithms.tree import child
from quadcolor.contracts import balance as promise
from quadcolor.contracts import ensure


def crosses_seam(axis: Extent, level: int, position: int, step: int) -> bool:
    """The step leaves the domain along an axis that wraps."""
    up = MAX_LEVEL - level
    return axis.wraps and (position + step < axis.first >> up or position + step > axis.last >> up)


def after_step(axis: Extent, level: int, position: int, step: int) -> int:
    """The column or row that the step ends in."""
    if crosses_seam(axis, level, position, step):
        return (axis.first if step > 0 else axis.last) >> (MAX_LEVEL - level)
    return position + step


def step_of_parent(axis: Extent, level: int, position: int, step: int) -> int:
    """The step that takes the parent to the parent of where this step ends."""
    return step if crosses_seam(axis, level, position, step) else ((position & 1) + step) >> 1


def split_beside(mesh: Growing, across: Extent, down: Extent, node: int, dx: int, dy: int) -> None:
    """Split what lies one step from a node until it is no larger than the node's parent."""
    height, found = 0, UNKNOWN
    while found == UNKNOWN:  # up, to an ancestor that knows what lies beside it
        dx = step_of_parent(across, mesh.level[node], mesh.x[node], dx)
        dy = step_of_parent(down, mesh.level[node], mesh.y[node], dy)
        split = (node - 1) >> 2
        node, found = mesh.around[place(split, 0, 0)], mesh.around[place(split, dx, dy)]
        column = after_step(across, mesh.level[node], mesh.x[node], dx) & 1
        row = after_step(down, mesh.level[node], mesh.y[node], dy) & 1
        mesh.path_entry[height], mesh.path_quadrant[height] = place(split, dx, dy), 2 * row + column
        height += 1
    for k in range(height - 2, -1, -1):  # and down again, on the other side
        if found != NONE and mesh.split[found] == NONE and mesh.origin[found] != NONE:
            split_leaf(mesh, found)
        is_gap = found == NONE or mesh.split[found] == NONE
        found = NONE if is_gap else child(mesh.split[found], mesh.path_quadrant[k])
        mesh.around[mesh.path_entry[k]] = found


@ensure(promise.is_balanced)
@ensure(promise.is_a_refinement)
@ensure(promise.is_least)
@ensure(promise.hold_the_fine_squares)
def balance(tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool, room: int) -> Pieces:
    """The balanced squares in Z-order, or none if they may need over `room` more splits."""
    across, down = extent(tree.level, tree.x, wrap_x), extent(tree.level, tree.y, wrap_y)
    mesh = start_growing(tree, room + 8 * MAX_LEVEL)  # one square can force so many
    for dy in range(-1, 2):
        for dx in range(-1, 2):
            comes_back = (dx == 0 or wrap_x) and (dy == 0 or wrap_y)
            mesh.around[place(0, dx, dy)] = ROOT if comes_back else NONE
    node, most = ROOT + 1, len(tree.split) // 4 + room
    while node <= 4 * mesh.splits[0] and mesh.splits[0] <= most:
        if mesh.split[node] == NONE and mesh.origin[node] != NONE:
            for dy in range(-1, 2):
                for dx in range(-1, 2):
                    if corners or dx == 0 or dy == 0:
                        split_beside(mesh, across, down, node, dx, dy)
        node += 1
    return pieces(mesh, ROOT if mesh.splits[0] <= most else NONE)
