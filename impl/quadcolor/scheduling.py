"""Color blocks of cells, so that a thread can work through a whole block at a time."""

from dataclasses import dataclass, field
from numbers import Integral

import numpy as np

from quadcolor.algorithms.entries.schedule_mesh import USUAL_SIZE, schedule_mesh
from quadcolor.algorithms.limits import MAX_SQUARES
from quadcolor.coloring import color_classes
from quadcolor.errors import InputError
from quadcolor.integers import Array, Integers
from quadcolor.quadtree import Quadtree, ask, ordered
from quadcolor.running.requests import Adjacency, Periodic, Request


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
    if isinstance(block, bool) or not isinstance(block, Integral) or int(block) < 1:
        raise InputError(f"block must be a whole number of cells from 1 up, not {block!r}")
    request, size = Request(adjacency, periodic, distance), min(int(block), MAX_SQUARES)
    found = ask(tree, schedule_mesh, request, size)
    return Schedule(found.block, found.colors, np.asarray(ordered(tree).rows))
