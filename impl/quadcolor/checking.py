"""Judge the colors that a user brings."""

import numpy as np
from numpy.typing import ArrayLike

from quadcolor import kernel_calls
from quadcolor.errors import InputError
from quadcolor.integers import Integers, as_matrix, integer_column
from quadcolor.option_types import Adjacency, Periodic, Request
from quadcolor.quadtree import Quadtree, ordered
from quadcolor.tree_verdicts import accept_verdict


def checked_colors(colors: ArrayLike, count: int | None = None) -> Integers:
    """Copy colors into an array. None may be negative, and `count` rows need one each."""
    array = integer_column("color", colors)
    if count is not None and len(array) != count:
        raise InputError(f"there are {len(array):,} colors for {count:,} squares")
    if array.min(initial=0) < 0:
        row = int(np.argmax(array < 0))
        raise InputError(f"color is {array[row]}, but colors count from 0", [row])
    return array


def checked_blocks(blocks: ArrayLike, count: int) -> Integers:
    """Copy blocks into an array. They may be any integers, one for each of `count` rows."""
    if len(array := integer_column("block", blocks)) != count:
        raise InputError(f"there are {len(array):,} blocks for {count:,} squares")
    return array


def clashes(
    tree: Quadtree,
    colors: ArrayLike,
    adjacency: Adjacency = "corner",
    *,
    periodic: Periodic | None = None,
    distance: int = 1,
    blocks: ArrayLike | None = None,
) -> Integers:
    """Check a coloring or a schedule that you bring.

    Parameters:
        tree: The mesh.
        colors: A whole number from 0 for each row.
        adjacency, periodic, distance: Which squares conflict, as for `color`.
        blocks: The block of each row, to check a schedule. The rows of one block may then be
            neighbors, and are at fault if they differ in color.

    Returns:
        An array with a row (i, j) for each two rows that conflict and have one color. A proper
        coloring has none.

    Raises:
        InputError: The colors, the blocks or an option are not valid.

    Example:
        >>> clashes(Quadtree.from_squares([(1, 0, 0), (1, 1, 1)]), [0, 0]).tolist()
        [[0, 1]]
    """
    mesh = ordered(tree)
    request = Request(adjacency, periodic, distance)
    given = checked_colors(colors, len(tree))
    if blocks is None:
        found = kernel_calls.clashes_in(mesh, request, given)
    else:
        _, numbered_from_zero = np.unique(checked_blocks(blocks, len(tree)), return_inverse=True)
        found = kernel_calls.faults_in(mesh, request, given, numbered_from_zero)
    accept_verdict(found.verdict, tree, request)
    return as_matrix([found.first, found.second])
