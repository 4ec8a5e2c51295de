"""Color blocks of cells, so that a thread can work through a whole block at a time."""

from dataclasses import dataclass, field
from numbers import Integral
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from quadcolor import kernel_calls
from quadcolor.algorithms.limits import MAX_TABLE, USUAL_SIZE
from quadcolor.algorithms.verdicts import FINE
from quadcolor.coloring import color_classes
from quadcolor.errors import InputError
from quadcolor.integers import Array, Integers
from quadcolor.node_tables import notices
from quadcolor.node_tables.accepting import node_table
from quadcolor.option_types import Adjacency, Periodic, Request
from quadcolor.quadtree import Quadtree, ordered
from quadcolor.running.verdict_errors import raise_for_table_verdict
from quadcolor.tree_verdicts import accept_verdict


class Plan(NamedTuple):
    """The rows of a schedule in three flat int64 arrays, as `Schedule.plan` returns them.

    Attributes:
        color_start: The c-th color in use has the blocks from `color_start[c]` up to
            `color_start[c + 1]`.
        block_start: Block b of the plan has the rows `rows[block_start[b]:block_start[b + 1]]`.
        rows: Each row once.

    Example:
        >>> schedule_nodes([[0, 1], [1, 2], [2, 3]], block=1).plan()
        Plan(color_start=array([0, 2, 3]), block_start=array([0, 1, 2, 3]), rows=array([0, 2, 1]))
    """

    color_start: Integers
    block_start: Integers
    rows: Integers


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

    def plan(self) -> Plan:
        """Group the rows as `by_color` does, but in flat arrays, which compiled loops can take.

        Returns:
            A `Plan`. Its colors, blocks and rows come in the order of `by_color`.

        Raises:
            InputError: `block` or `color` has been changed, and they are no longer a schedule.

        Example:
            >>> schedule_nodes([[0, 1], [1, 2], [2, 3]], block=2).plan().block_start
            array([0, 2, 3])
        """
        order = self._z_order
        groups = kernel_calls.plan_of(
            self.block.astype(np.int32).take(order), self.color.astype(np.int32).take(order)
        )
        if groups.verdict.cause != FINE:
            raise InputError("the blocks or the colors have been changed, and are no schedule")
        return Plan(
            color_start=groups.color_start.astype(np.int64),
            block_start=groups.block_start.astype(np.int64),
            rows=order.take(groups.rows).astype(np.int64),
        )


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
    mesh needs its ghost cells too: one layer, or three under both. `schedule_nodes` needs none.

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
    A notice says if the table seems to have signed entries, looks transposed, or gets a schedule
    that is nearly serial.

    Parameters:
        nodes: An n by width array of integers below 2**31. Row k lists the nodes that cell k
            writes to. A negative entry, a masked one or a NaN is no node.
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
    size = _size(block)
    notices.tell_of_signed_entries(table)
    notices.tell_if_transposed(table)
    found = kernel_calls.schedule_table(table, size)
    raise_for_table_verdict(found.verdict)
    notices.tell_if_nearly_serial(table, found)
    rows = np.arange(len(table), dtype=np.int32)
    return Schedule(found.block.astype(np.int64), found.colors.astype(np.int64), rows)


def _size(block: int) -> int:
    if isinstance(block, bool) or not isinstance(block, Integral) or int(block) < 1:
        raise InputError(f"block must be a whole number of cells from 1 up, not {block!r}")
    return min(int(block), MAX_TABLE)
