"""A tree whose leaves can be split one by one. Nodes are numbered as in `Tree`."""

from typing import NamedTuple

from quadcolor.algorithms.around import place
from quadcolor.algorithms.flat import (
    MAX_LEVEL,
    NONE,
    ROOT,
    Ints,
    Pieces,
    Tree,
    Wide,
    blank,
    blank_wide,
    filled,
)
from quadcolor.algorithms.tree import child

UNKNOWN = -2


class Growing(NamedTuple):
    """Every sequence has room for the splits to come."""

    level: Ints  # of each node
    x: Wide
    y: Wide
    split: Ints
    origin: Ints  # the square of the first tree that it lies in, or NONE
    around: Ints  # of each split: the nine nodes around it, each NONE in a gap, or UNKNOWN
    splits: Ints  # one cell: how many there are
    path_entry: Wide  # scratch space: for each level, a place in `around`,
    path_quadrant: Ints  # and the quadrant to take there


def make_children(mesh: Growing, node: int, split: int) -> None:
    """Give a node its split, and four leaves."""
    mesh.split[node] = split
    for entry in range(place(split, -1, -1), place(split + 1, -1, -1)):
        mesh.around[entry] = UNKNOWN
    mesh.around[place(split, 0, 0)] = node
    for quadrant in range(4):
        new = child(split, quadrant)
        mesh.level[new], mesh.split[new] = mesh.level[node] + 1, NONE
        mesh.x[new] = 2 * mesh.x[node] + (quadrant & 1)
        mesh.y[new] = 2 * mesh.y[node] + (quadrant >> 1)
        mesh.origin[new] = mesh.origin[node]


def split_leaf(mesh: Growing, node: int) -> None:
    """One more split."""
    make_children(mesh, node, mesh.splits[0])
    mesh.splits[0] += 1


def start_growing(tree: Tree, room: int) -> Growing:
    """The same tree, with room for so many more splits."""
    splits, nodes = len(tree.split) // 4, len(tree.split) + 4 * room
    mesh = Growing(
        blank(nodes), blank_wide(nodes), blank_wide(nodes), blank(nodes), blank(nodes),
        blank(9 * (splits + room)), filled(1, splits), blank_wide(MAX_LEVEL), blank(MAX_LEVEL),
    )  # fmt: skip
    mesh.level[ROOT], mesh.x[ROOT], mesh.y[ROOT], mesh.split[ROOT] = 0, 0, 0, NONE
    for node in range(len(tree.split)):
        mesh.origin[node] = tree.square[node]
        if tree.split[node] != NONE:
            make_children(mesh, node, tree.split[node])
    return mesh


def pieces(mesh: Growing, top: int) -> Pieces:
    """The squares under a node, in Z-order. There are none under NONE."""
    most = 0 if top == NONE else 1 + 3 * mesh.splits[0]
    level, x, y, origin = blank_wide(most), blank_wide(most), blank_wide(most), blank(most)
    stack, height, count = filled(3 * MAX_LEVEL + 1, top), 0 if top == NONE else 1, 0
    while height > 0:
        height -= 1
        node = stack[height]
        if mesh.split[node] != NONE:
            for quadrant in range(4):
                stack[height + quadrant] = child(mesh.split[node], 3 - quadrant)
            height += 4
        elif mesh.origin[node] != NONE:
            level[count], origin[count] = mesh.level[node], mesh.origin[node]
            x[count], y[count] = mesh.x[node], mesh.y[node]
            count += 1
    return Pieces(level[:count], x[:count], y[:count], origin[:count])
