"""Judge the colors that a user brings."""

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.entries.check_schedule import faults_in
from quadcolor.algorithms.entries.queries import clashes_in
from quadcolor.calls import ask
from quadcolor.errors import InputError
from quadcolor.integers import Integers, as_matrix, integer_column
from quadcolor.quadtree import Quadtree, demand_tree
from quadcolor.running.requests import Adjacency, Periodic, Request


def checked_colors(colors: ArrayLike, count: int | None = None) -> Integers:
    """Colors as an array: none negative, and one for each of `count` rows."""
    array = integer_column("color", colors)
    if count is not None and len(array) != count:
        raise InputError(f"there are {len(array):,} colors for {count:,} squares")
    if array.min(initial=0) < 0:
        row = int(np.argmax(array < 0))
        raise InputError(f"color is {array[row]}, but colors count from 0", [row])
    return array


def checked_blocks(blocks: ArrayLike, count: int) -> Integers:
    """Blocks as an array: any integer for each of `count` rows."""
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
    demand_tree(tree)
    request, given = Request(adjacency, periodic, distance), checked_colors(colors, len(tree))
    if blocks is None:
        return as_matrix(ask(tree, clashes_in, request, given).pairs)
    numbers = np.unique(checked_blocks(blocks, len(tree)), return_inverse=True)[1]
    return as_matrix(ask(tree, faults_in, request, given, numbers).pairs)
