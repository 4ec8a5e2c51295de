"""Color blocks of cells, so that a thread can work through a whole block at a time."""

from dataclasses import dataclass, field
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from quadcolor import kernel_calls
from quadcolor.algorithms.limits import MAX_TABLE, USUAL_SIZE
from quadcolor.coloring import color_classes
from quadcolor.errors import InputError
from quadcolor.integers import Array, Integers, node_table
from quadcolor.option_types import Adjacency, Periodic, Request
from quadcolor.quadtree import Quadtree, ordered
from quadcolor.running.verdict_errors import raise_for_table_verdict
from quadcolor.tree_verdicts import accept_verdict


@dataclass(frozen=True, eq=False)
class Schedule:
    """Blocks of cells and their colors, as `schedule` and `schedule_nodes` return them.

    Attributes:
        block: The int64 block of each row. Blocks are numbered from 0: in Z-order by `schedule`,
            and in the order of the rows by `schedule_nodes`.
        color: The int64 color of each row, which is that of its block.

    Example:
        >>> schedule_nodes([[0, 1], [1, 2], [2, 3]], block=2)
        Schedule(block=array([0, 0, 1]), color=array([0, 0, 1]))
    """

    block: Integers
    color: Integers
    _z_order: Array = field(repr=False)

    def by_color(self) -> list[list[Integers]]:
        """Group the rows for threads, which may work on all the blocks of one color at once.

        Returns:
            For each color in use, a list with an array of rows for each of its blocks. The rows
            are in Z-order after `schedule`, and in ascending order after `schedule_nodes`.

        Example:
            >>> schedule_nodes([[0, 1], [1, 2], [2, 3]], block=1).by_color()
            [[array([0]), array([2])], [array([1])]]
        """
        rows = self._z_order.astype(np.int64)
        starts = np.flatnonzero(np.diff(self.block[rows], prepend=-1))
        blocks = np.split(rows, starts[1:])
        return [[blocks[k] for k in each] for each in color_classes(self.color[rows[starts]])]


def schedule(
    tree: Quadtree,
    adjacency: Adjacency = "corner",
    *,
    block: int = USUAL_SIZE,
    periodic: Periodic | None = None,
    distance: int = 1,
) -> Schedule:
    """Color blocks of cells, so that cells that conflict share a block or differ in color.

    An absent cell causes no conflict. So under "hanging" or at distance two, a piece of a larger
    mesh needs its ghost cells too. `schedule_nodes` needs none.

    Parameters:
        tree: The mesh.
        adjacency, periodic, distance: Which squares conflict, as for `color`.
        block: The most cells that a block may have. Each block is a node of the tree.

    Returns:
        A `Schedule`, with a block and a color for each row.

    Raises:
        InputError: An option is not valid, or the mesh has too many conflicts.
        CheckError: The result failed quadcolor's own check.

    Example:
        >>> grid = Quadtree.from_squares([(2, x, 0) for x in range(4)])
        >>> [[rows.tolist() for rows in blocks] for blocks in schedule(grid, block=2).by_color()]
        [[[2, 3]], [[0, 1]]]
    """
    request = Request(adjacency, periodic, distance)
    size = _size(block)
    found = kernel_calls.schedule_mesh(ordered(tree), request, size)
    accept_verdict(found.verdict, tree, request)
    return Schedule(found.block, found.colors, np.array(ordered(tree).rows))


def schedule_nodes(nodes: ArrayLike, *, block: int = USUAL_SIZE) -> Schedule:
    """Schedule cells by the nodes that they write to. It needs no geometry and no ghost cells.

    Cells that share a node are in one block, or in blocks of different colors. The blocks are
    colored in order, each with the least color that no earlier block has on any of its nodes.

    Parameters:
        nodes: An n by width array of integers below 2**31. Row k lists the nodes that cell k
            writes to. A negative entry is no node.
        block: The number of rows in a block. Block b starts at row `b * block`.

    Returns:
        A `Schedule`, with a block and a color for each row.

    Raises:
        InputError: The table or `block` is not valid, or over 4,096 blocks share one node.
        CheckError: The result failed quadcolor's own check.

    Example:
        >>> schedule_nodes([[0, 1], [1, 2], [2, 3], [3, -1]], block=1).color.tolist()
        [0, 1, 0, 1]
    """
    table = node_table(nodes)
    found = kernel_calls.schedule_table(table, _size(block))
    raise_for_table_verdict(found.verdict)
    rows = np.arange(len(table), dtype=np.int32)
    return Schedule(found.block.astype(np.int64), found.colors.astype(np.int64), rows)


def _size(block: int) -> int:
    if isinstance(block, bool) or not isinstance(block, Integral) or int(block) < 1:
        raise InputError(f"block must be a whole number of cells from 1 up, not {block!r}")
    return min(int(block), MAX_TABLE)
