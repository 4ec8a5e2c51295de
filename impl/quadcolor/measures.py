"""Facts about a mesh, and its least balanced refinement."""

from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from quadcolor.adjacency import Conflicts, Periodic
from quadcolor.algorithms import balance as balancing
from quadcolor.errors import one_of
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree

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


def info(tree: Quadtree, *, periodic: Periodic | None = None) -> Info:
    """The size and shape of a mesh. With `periodic`, pairs and balance reach across the seams."""

    def survey(adjacency: Contact) -> tuple[bool, int]:
        first, second = Conflicts(adjacency, periodic).row_pairs(tree)
        return bool(np.all(np.abs(tree.level[first] - tree.level[second]) <= 1)), len(first)

    (edge_balanced, edge_pairs), (corner_balanced, corner_pairs) = survey("edge"), survey("corner")
    complete = tree._covers(tree.root_level)
    return Info(
        len(tree), tree.depth, complete, edge_balanced, corner_balanced, edge_pairs, corner_pairs
    )


def is_balanced(tree: Quadtree, adjacency: Contact = "edge") -> bool:
    """Neighbors differ by one level at most."""
    one_of("adjacency", adjacency, get_args(Contact))
    return len(tree._run(balancing.unbalanced_pairs, adjacency == "corner").first) == 0


def balance_with_origins(tree: Quadtree, adjacency: Contact) -> tuple[Quadtree, Integers]:
    """The balanced mesh, and for each of its rows the row that it came from."""
    one_of("adjacency", adjacency, get_args(Contact))
    fine = tree._run(balancing.balance, adjacency == "corner")
    origin = tree._rows[tree._run(balancing.origins, fine)]
    order = np.argsort(origin, kind="stable")
    # Built afresh, since it may now be large enough for compiled code, which needs its own types.
    rebuilt = Quadtree.from_leaves(fine.level[order], fine.x[order], fine.y[order])
    return replace(rebuilt, root_level=tree.root_level), origin[order]


def balance(tree: Quadtree, adjacency: Contact = "edge") -> Quadtree:
    """The least refinement that is balanced. The pieces of a square take the place of its row.

    >>> len(balance(Quadtree.from_leaves([1, 3], [0, 4], [0, 0])))
    5
    """
    return balance_with_origins(tree, adjacency)[0]
