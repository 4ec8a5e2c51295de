"""Facts about a mesh, and its least balanced refinement."""

from dataclasses import dataclass
from typing import Literal, get_args

from quadcolor.algorithms.entries.balance_mesh import balance_mesh
from quadcolor.algorithms.entries.queries import survey
from quadcolor.calls import ask
from quadcolor.errors import one_of
from quadcolor.filling import covers
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, source_of, with_roots, with_source
from quadcolor.running.requests import Periodic, Request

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
    _, edge_pairs, edge_balanced = ask(tree, survey, Request("edge", periodic))
    _, corner_pairs, corner_balanced = ask(tree, survey, Request("corner", periodic))
    complete = covers(tree, tree.root_level)
    return Info(
        len(tree), tree.depth, complete, edge_balanced, corner_balanced, edge_pairs, corner_pairs
    )


def is_balanced(
    tree: Quadtree, adjacency: Contact = "edge", *, periodic: Periodic | None = None
) -> bool:
    """Neighbors differ by one level at most. With `periodic`, across the seams too."""
    one_of("adjacency", adjacency, get_args(Contact))
    return bool(ask(tree, survey, Request(adjacency, periodic)).is_balanced)


def balance_with_origins(
    tree: Quadtree, adjacency: Contact, periodic: Periodic | None = None
) -> tuple[Quadtree, Integers]:
    """The balanced mesh, and for each of its rows the row that it came from."""
    one_of("adjacency", adjacency, get_args(Contact))
    *squares, origin = ask(tree, balance_mesh, Request(adjacency, periodic)).pieces
    fine = with_roots(Quadtree.from_leaves(*squares), tree.root_level)
    return fine, origin.astype(int)


def balance(
    tree: Quadtree, adjacency: Contact = "edge", *, periodic: Periodic | None = None
) -> Quadtree:
    """The least refinement that is balanced. The pieces of a square take the place of its row.

    >>> len(balance(Quadtree.from_leaves([1, 3], [0, 4], [0, 0])))
    5
    """
    fine, origin = balance_with_origins(tree, adjacency, periodic)
    source = source_of(tree)
    return with_source(fine, source.refined(fine, origin)) if source else fine
