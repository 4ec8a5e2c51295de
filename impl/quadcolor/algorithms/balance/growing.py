"""A tree whose leaves can be split one by one. Nodes are numbered as in `Tree`."""

from quadcolor.algorithms.flat import NONE, ROOT, Growing, Pieces, Tree, blank, blank_wide, filled
from quadcolor.algorithms.tree.build import child


def room_for(splits: int, room: int) -> Growing:
    """Sequences for a tree that has so many splits, and may get up to `room`."""
    nodes = 1 + 4 * room
    level, x, y = blank(nodes), blank_wide(nodes), blank_wide(nodes)
    return Growing(level, x, y, blank(nodes), blank(nodes), blank(room), filled(1, splits))


def set_node(mesh: Growing, node: int, level: int, x: int, y: int, split: int, origin: int) -> None:
    """Write all that is kept of a node."""
    mesh.level[node], mesh.x[node], mesh.y[node] = level, x, y
    mesh.split[node], mesh.origin[node] = split, origin


def set_child(mesh: Growing, node: int, parent: int, split: int, origin: int) -> None:
    """The same for a node that is not the root."""
    quadrant = (node - 1) & 3
    x, y = 2 * mesh.x[parent] + (quadrant & 1), 2 * mesh.y[parent] + (quadrant >> 1)
    set_node(mesh, node, mesh.level[parent] + 1, x, y, split, origin)


def split_leaf(mesh: Growing, node: int) -> None:
    """One more split, and four more leaves."""
    split = mesh.splits[0]
    mesh.split[node], mesh.owner[split], mesh.splits[0] = split, node, split + 1
    for quadrant in range(4):
        set_child(mesh, child(split, quadrant), node, NONE, mesh.origin[node])


def start_growing(tree: Tree, room: int) -> Growing:
    """The same tree. Parents are numbered before their children."""
    mesh = room_for(len(tree.split) // 4, room)
    for node in range(len(tree.split)):
        if tree.split[node] != NONE:
            mesh.owner[tree.split[node]] = node
    set_node(mesh, ROOT, 0, 0, 0, tree.split[ROOT], tree.square[ROOT])
    for node in range(1, len(tree.split)):
        set_child(mesh, node, mesh.owner[(node - 1) >> 2], tree.split[node], tree.square[node])
    return mesh


def with_more_room(old: Growing, room: int) -> Growing:
    """A copy."""
    mesh = room_for(old.splits[0], room)
    for split in range(old.splits[0]):
        mesh.owner[split] = old.owner[split]
    for k in range(1 + 4 * old.splits[0]):
        set_node(mesh, k, old.level[k], old.x[k], old.y[k], old.split[k], old.origin[k])
    return mesh


def pieces_of(mesh: Growing) -> Pieces:
    """The leaves that are no gaps, in the order of their numbers."""
    nodes, count = 1 + 4 * mesh.splits[0], 0
    level, x, y, origin = blank_wide(nodes), blank_wide(nodes), blank_wide(nodes), blank(nodes)
    for node in range(nodes):
        if mesh.split[node] == NONE and mesh.origin[node] != NONE:
            level[count], origin[count] = mesh.level[node], mesh.origin[node]
            x[count], y[count] = mesh.x[node], mesh.y[node]
            count += 1
    return Pieces(level[:count], x[:count], y[:count], origin[:count])
