"""Which squares are neighbors: the three adjacencies, on a plain or a periodic domain."""

from typing import Any

import numpy as np

from quadcolor import kernel_calls
from quadcolor.algorithms.meaning import conflict
from quadcolor.contracts import beyond_crosshair, ensure
from quadcolor.errors import optional
from quadcolor.integers import Integers, as_matrix
from quadcolor.option_types import Adjacency, Periodic, Request
from quadcolor.quadtree import Quadtree, ordered
from quadcolor.tree_verdicts import accept_verdict
from quadcolor_spec import coloring


def _are_the_specs_rows(
    tree: Quadtree, adjacency: Adjacency, periodic: Periodic | None, distance: int, result: Integers
) -> bool:
    adjacent = conflict(list(tree), Request(adjacency, periodic, distance).options)
    return list(map(tuple, result.tolist())) == coloring.neighbor_pairs(list(tree), adjacent)


@ensure(_are_the_specs_rows)
@beyond_crosshair
def neighbor_pairs(
    tree: Quadtree,
    adjacency: Adjacency = "corner",
    *,
    periodic: Periodic | None = None,
    distance: int = 1,
) -> Integers:
    """List every two squares that conflict.

    Parameters:
        tree: The mesh.
        adjacency, periodic, distance: Which squares conflict, as for `color`.

    Returns:
        An array with a row (i, j) for each pair, where i < j, in ascending order.

    Raises:
        InputError: An option is not valid, or the mesh has too many conflicts.

    Example:
        >>> neighbor_pairs(Quadtree.from_leaves([1, 1, 1], [0, 1, 1], [0, 0, 1]), "edge").tolist()
        [[0, 1], [1, 2]]
    """
    request = Request(adjacency, periodic, distance)
    found = kernel_calls.pairs_in(ordered(tree), request)
    accept_verdict(found.verdict, tree, request)
    return as_matrix([found.first, found.second])


def to_scipy(
    tree: Quadtree,
    adjacency: Adjacency = "corner",
    *,
    periodic: Periodic | None = None,
    distance: int = 1,
) -> Any:
    """Give the conflict graph as a sparse matrix.

    Parameters:
        tree: The mesh.
        adjacency, periodic, distance: Which squares conflict, as for `color`.

    Returns:
        A symmetric `scipy.sparse.csr_array`, with a 1 for each two rows that conflict.

    Raises:
        InputError: An option is not valid, or the mesh has too many conflicts.
        MissingExtraError: SciPy is not installed.

    Example:
        >>> to_scipy(Quadtree.from_squares([(1, 0, 0), (1, 1, 1)])).toarray().tolist()
        [[0, 1], [1, 0]]
    """
    sparse = optional("scipy.sparse", "to_scipy")
    first, second = neighbor_pairs(tree, adjacency, periodic=periodic, distance=distance).T
    places = np.concatenate((first, second)), np.concatenate((second, first))
    return sparse.csr_array((np.ones(2 * len(first), np.int32), places), shape=(len(tree),) * 2)


def to_networkx(
    tree: Quadtree,
    adjacency: Adjacency = "corner",
    *,
    periodic: Periodic | None = None,
    distance: int = 1,
) -> Any:
    """Give the conflict graph to networkx.

    Parameters:
        tree: The mesh.
        adjacency, periodic, distance: Which squares conflict, as for `color`.

    Returns:
        A `networkx.Graph` whose vertices are the rows, each with its level, x and y.

    Raises:
        InputError: An option is not valid, or the mesh has too many conflicts.
        MissingExtraError: networkx is not installed.

    Example:
        >>> list(to_networkx(Quadtree.from_squares([(1, 0, 0), (1, 1, 1)])).edges)
        [(0, 1)]
    """
    pairs = neighbor_pairs(tree, adjacency, periodic=periodic, distance=distance)
    graph = optional("networkx", "to_networkx").Graph()
    graph.add_nodes_from((row, square._asdict()) for row, square in enumerate(tree))
    graph.add_edges_from(pairs.tolist())
    return graph
