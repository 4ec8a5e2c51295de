"""Facts about a mesh, and its least balanced refinement."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from quadcolor import kernel_calls
from quadcolor.errors import one_of
from quadcolor.filling import covers
from quadcolor.integers import Integers
from quadcolor.option_types import Periodic, Request
from quadcolor.quadtree import Quadtree, ordered, source_of, with_roots, with_source
from quadcolor.tree_verdicts import accept_verdict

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
    by_edges = _survey(tree, Request("edge", periodic))
    by_corners = _survey(tree, Request("corner", periodic))
    return Info(
        leaves=len(tree),
        depth=tree.depth,
        complete=covers(tree, tree.root_level),
        edge_balanced=by_edges.is_balanced,
        corner_balanced=by_corners.is_balanced,
        edge_pairs=by_edges.pairs,
        corner_pairs=by_corners.pairs,
    )


def count_pairs(tree: Quadtree) -> int:
    """Count the pairs of squares that touch, without the memory that a list of them would take."""
    return _survey(tree, Request("corner")).pairs


def _survey(tree: Quadtree, request: Request) -> kernel_calls.Survey:
    found = kernel_calls.survey(ordered(tree), request)
    accept_verdict(found.verdict, tree, request)
    return found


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
    return _survey(tree, Request(adjacency, periodic)).is_balanced


def balance_with_origins(
    tree: Quadtree, adjacency: Contact, periodic: Periodic | None = None
) -> tuple[Quadtree, Integers]:
    """Give the balanced mesh, and for each of its rows the row that it came from."""
    one_of("adjacency", adjacency, get_args(Contact))
    request = Request(adjacency, periodic)
    pieces = kernel_calls.balance_mesh(ordered(tree), request)
    accept_verdict(pieces.verdict, tree, request)
    fine = Quadtree.from_leaves(pieces.level, pieces.x, pieces.y)
    return with_roots(fine, tree.root_level), pieces.origin.astype(np.int64)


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
