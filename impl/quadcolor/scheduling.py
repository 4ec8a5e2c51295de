"""Color blocks of cells, so that a thread can work through a whole block at a time."""

from dataclasses import dataclass, field
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.entries.schedule_mesh import schedule_mesh
from quadcolor.algorithms.entries.schedule_table import schedule_table
from quadcolor.algorithms.limits import MAX_SHARERS, MAX_TABLE, USUAL_SIZE
from quadcolor.calls import ask
from quadcolor.coloring import color_classes
from quadcolor.errors import InputError
from quadcolor.integers import Array, Integers, node_table
from quadcolor.quadtree import Quadtree, ordered
from quadcolor.running.engine import run
from quadcolor.running.requests import Adjacency, Periodic, Request, demand_of_table


@dataclass(frozen=True, eq=False)
class Schedule:
    """The block and the color of each row. Blocks are numbered from 0 in Z-order."""

    block: Integers
    color: Integers
    _z_order: Array = field(repr=False)

    def by_color(self) -> list[list[Integers]]:
        """For each color in use, the rows of each of its blocks, in Z-order.

        The blocks of one color can be worked on at once, with a barrier before the next color.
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
    """Blocks of up to `block` cells, colored so that cells that conflict share a block or differ.

    >>> grid = Quadtree.from_squares([(2, x, 0) for x in range(4)])
    >>> [[rows.tolist() for rows in blocks] for blocks in schedule(grid, block=2).by_color()]
    [[[2, 3]], [[0, 1]]]
    """
    found = ask(tree, schedule_mesh, Request(adjacency, periodic, distance), _size(block))
    return Schedule(found.block, found.colors, np.array(ordered(tree).rows))


def schedule_nodes(nodes: ArrayLike, *, block: int = USUAL_SIZE) -> Schedule:
    """Schedule cells by the nodes that they write to. It needs no geometry and no ghost cells.

    >>> schedule_nodes([[0, 1], [1, 2], [2, 3], [3, -1]], block=1).color.tolist()
    [0, 1, 0, 1]
    """
    table, size = node_table(nodes), _size(block)
    work = table.size * (16 + min(len(table) // size, MAX_SHARERS)) // 256 + len(table) // 16
    found = run(work, schedule_table, table.ravel(), *table.shape, size)
    demand_of_table(found.verdict)
    blocks, colors = (np.asarray(each, np.int64) for each in (found.block, found.colors))
    return Schedule(blocks, colors, np.arange(len(table), dtype=np.int32))


def _size(block: int) -> int:
    if isinstance(block, bool) or not isinstance(block, Integral) or int(block) < 1:
        raise InputError(f"block must be a whole number of cells from 1 up, not {block!r}")
    return min(int(block), MAX_TABLE)
