"""Facts about a mesh, and its least balanced refinement."""

from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from quadcolor.adjacency import Conflicts, Periodic
from quadcolor.algorithms import balance as balancing
from quadcolor.engine import run, work_on
from quadcolor.errors import one_of
from quadcolor.integers import Integers
from quadcolor.ordered import MAX_SPLITS, check_splits
from quadcolor.quadtree import Quadtree, ordered, source_of

Contact = Literal["edge", "corner"]


@dataclass(frozen=True)
class Info:
    """`complete`: every root is covered. `corner_pairs` counts the edge pairs too."""

    leaves: int
    depth: int
    complete: bool
    edge_balanced: bool
    corner_balanced: bool
    edge_pairs: int
    corner_pairs: int


def _survey(tree: Quadtree, adjacency: Contact, periodic: Periodic | None) -> tuple[bool, int]:
    """Whether the mesh is balanced, and its number of pairs."""
    first, second = Conflicts(adjacency, periodic).row_pairs(tree)
    return bool(np.all(np.abs(tree.level[first] - tree.level[second]) <= 1)), len(first)


def info(tree: Quadtree, *, periodic: Periodic | None = None) -> Info:
    """The size and shape of a mesh. With `periodic`, pairs and balance reach across the seams."""
    edge_balanced, edge_pairs = _survey(tree, "edge", periodic)
    corner_balanced, corner_pairs = _survey(tree, "corner", periodic)
    complete = ordered(tree).covers(tree.root_level)
    return Info(
        len(tree), tree.depth, complete, edge_balanced, corner_balanced, edge_pairs, corner_pairs
    )


def is_balanced(
    tree: Quadtree, adjacency: Contact = "edge", *, periodic: Periodic | None = None
) -> bool:
    """Neighbors differ by one level at most. With `periodic`, across the seams too."""
    one_of("adjacency", adjacency, get_args(Contact))
    return _survey(tree, adjacency, periodic)[0]


def balance_with_origins(
    tree: Quadtree, adjacency: Contact, periodic: Periodic | None = None
) -> tuple[Quadtree, Integers]:
    """The balanced mesh, and for each of its rows the row that it came from."""
    one_of("adjacency", adjacency, get_args(Contact))
    order, options = ordered(tree), (adjacency == "corner", *Conflicts(adjacency, periodic).wraps)
    work, splits = work_on(order.tree), len(order.tree.split) // 4
    room = splits + 1
    # The size of the result is not known, so the room grows geometrically until it fits.
    while True:
        fine = run(work + 3 * room, balancing.balance, order.tree, *options, room)
        if len(fine.level) >= len(tree):
            break
        check_splits(splits + room + 1)
        room = min(4 * room, MAX_SPLITS)
    origin = order.rows_of(fine.origin)
    rows = np.argsort(origin, kind="stable")
    rebuilt = Quadtree.from_leaves(fine.level[rows], fine.x[rows], fine.y[rows])
    return replace(rebuilt, root_level=tree.root_level), origin[rows]


def balance(
    tree: Quadtree, adjacency: Contact = "edge", *, periodic: Periodic | None = None
) -> Quadtree:
    """The least refinement that is balanced. The pieces of a square take the place of its row.

    >>> len(balance(Quadtree.from_leaves([1, 3], [0, 4], [0, 0])))
    5
    """
    fine, origin = balance_with_origins(tree, adjacency, periodic)
    source = source_of(tree)
    return replace(fine, _source=source.refined(fine, origin)) if source else fine
