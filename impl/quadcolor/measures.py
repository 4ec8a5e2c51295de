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
    """The size and shape of a mesh, as `info` returns them.

    Attributes:
        leaves: The number of squares.
        depth: The deepest level, counted from the roots.
        complete: Whether the squares cover every root.
        edge_balanced, corner_balanced: Whether neighbors differ by one level at most.
        edge_pairs: The number of pairs that share an edge.
        corner_pairs: The number of pairs that touch, which includes those.

    Example:
        >>> info(Quadtree.from_squares([(1, 0, 0), (1, 1, 1)])).complete
        False
    """

    leaves: int
    depth: int
    complete: bool
    edge_balanced: bool
    corner_balanced: bool
    edge_pairs: int
    corner_pairs: int


def info(tree: Quadtree, *, periodic: Periodic | None = None) -> Info:
    """Measure a mesh.

    Parameters:
        tree: The mesh.
        periodic: "x", "y" or "xy", to join opposite sides of the rectangle around the squares.

    Returns:
        An `Info`, with the number of squares and of pairs, the depth and the balance.

    Raises:
        InputError: `periodic` is not valid.

    Example:
        >>> found = info(Quadtree.from_squares([(1, 0, 0), (1, 1, 1)]))
        >>> found.edge_pairs, found.corner_pairs
        (0, 1)
    """
    _, edge_pairs, edge_balanced = ask(tree, survey, Request("edge", periodic))
    _, corner_pairs, corner_balanced = ask(tree, survey, Request("corner", periodic))
    complete = covers(tree, tree.root_level)
    return Info(
        len(tree), tree.depth, complete, edge_balanced, corner_balanced, edge_pairs, corner_pairs
    )


def is_balanced(
    tree: Quadtree, adjacency: Contact = "edge", *, periodic: Periodic | None = None
) -> bool:
    """Test whether neighbors differ by one level at most.

    Parameters:
        tree: The mesh.
        adjacency: Whether neighbors share an "edge", or at least a "corner".
        periodic: "x", "y" or "xy", to join opposite sides of the rectangle around the squares.

    Returns:
        True if the mesh is balanced. Gaps do not count as neighbors.

    Raises:
        InputError: An option is not valid.

    Example:
        >>> is_balanced(Quadtree.from_leaves([1, 3], [0, 4], [0, 0]))
        False
    """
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
    """Split the fewest squares that make neighbors differ by one level at most.

    Parameters:
        tree: The mesh.
        adjacency: Whether neighbors share an "edge", or at least a "corner".
        periodic: "x", "y" or "xy", to join opposite sides of the rectangle around the squares.

    Returns:
        A new `Quadtree`. The pieces of a square take the place of its row, and gaps stay gaps.

    Raises:
        InputError: An option is not valid, or the result would have too many squares.

    Example:
        >>> len(balance(Quadtree.from_leaves([1, 3], [0, 4], [0, 0])))
        5
    """
    fine, origin = balance_with_origins(tree, adjacency, periodic)
    source = source_of(tree)
    return with_source(fine, source.refined(fine, origin)) if source else fine
