"""The way into the kernels: a typed function for each entry, which takes and gives arrays.

Each passes the engine an estimate of its work, from which the engine decides when compiling is
worth the wait. Work is counted in the squares of an ordinary mesh that would take as long to color.
An estimate changes only the speed of a call, and never its result.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from quadcolor.algorithms.entries import balance_mesh as balancing
from quadcolor.algorithms.entries import check_schedule, plans, queries, rows
from quadcolor.algorithms.entries import color_mesh as coloring
from quadcolor.algorithms.entries import schedule_mesh as scheduling
from quadcolor.algorithms.entries import schedule_table as tables
from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.algorithms.limits import MAX_SHARERS
from quadcolor.algorithms.verdicts import Verdict
from quadcolor.option_types import Request
from quadcolor.running import engine

Int32s = NDArray[np.int32]
Int64s = NDArray[np.int64]


class TreeArrays(NamedTuple):
    """The kernels' `Tree`, with an array for each of its sequences."""

    level: Int64s
    x: Int64s
    y: Int64s
    node: Int32s
    split: Int32s
    square: Int32s


class OrderedMesh(NamedTuple):
    """The tree of some squares, and the row that each square in Z-order came from."""

    verdict: Verdict
    tree: TreeArrays
    rows: Int32s


class Colors(NamedTuple):
    """A color for each row, and the number of the algorithm that ran."""

    verdict: Verdict
    algorithm: int
    colors: Int64s


class RowPairs(NamedTuple):
    """Pairs of rows, as two columns."""

    verdict: Verdict
    first: Int32s
    second: Int32s


class Survey(NamedTuple):
    """The number of pairs of neighbors, and whether each pair is within one level."""

    verdict: Verdict
    pairs: int
    is_balanced: bool


class Pieces(NamedTuple):
    """The squares of a refinement, and the row that each came from."""

    verdict: Verdict
    level: Int64s
    x: Int64s
    y: Int64s
    origin: Int32s


class MeshSchedule(NamedTuple):
    """A block and a color for each row of a mesh."""

    verdict: Verdict
    block: Int64s
    colors: Int64s


class TableSchedule(NamedTuple):
    """A block and a color for each row of a node table."""

    verdict: Verdict
    block: Int32s
    colors: Int32s


class Groups(NamedTuple):
    """Rows in groups: each color has a run of blocks, and each block has a run of rows."""

    verdict: Verdict
    color_start: Int32s
    block_start: Int32s
    rows: Int32s


def judge_range(level: Int64s, x: Int64s, y: Int64s) -> Verdict:
    """Test that each row is a square."""
    work = len(level) // 10  # it makes only a few comparisons a row
    verdict: Verdict = engine.run(work, rows.judge_range, level, x, y)
    return verdict


def put_in_order(level: Int64s, x: Int64s, y: Int64s) -> OrderedMesh:
    """Test the rows, sort them, and build their tree."""
    verdict, tree, order = engine.run(_work_of_building(level), rows.put_in_order, level, x, y)
    return OrderedMesh(verdict, TreeArrays(*tree), order)


def _work_of_building(level: Int64s) -> int:
    """Building a tree is a quarter of the work of coloring it, down to an ordinary depth.

    With gaps, a row can need a split at each of its levels, so deep rows count for more.
    """
    ordinary_depth = 12
    deepest = min(int(level[:4096].max(initial=0)), MAX_LEVEL)  # by a sample of the rows
    return len(level) * max(1, deepest // ordinary_depth) // 4


def _work_of_a_pass(mesh: OrderedMesh, request: Request) -> int:
    """Finding the neighbors takes one pass over the nodes of the tree, gaps included."""
    nodes = len(mesh.tree.split)
    level = mesh.tree.level
    if len(level) == 0 or not request.is_indirect:
        return nodes
    # Indirect conflicts take several passes. Also, all the small squares along a large one conflict
    # with each other, so a few rows can make a far larger result.
    most_along_a_side = min(len(level), 1 << int(np.ptp(level)))
    return 5 * nodes + most_along_a_side**2 // 32


def color_mesh(mesh: OrderedMesh, request: Request) -> Colors:
    """Color a mesh, and check the result."""
    work = _work_of_a_pass(mesh, request)
    return Colors(*engine.run(work, coloring.color_mesh, mesh, request.options))


def pairs_in(mesh: OrderedMesh, request: Request) -> RowPairs:
    """List every two rows that conflict."""
    work = _work_of_a_pass(mesh, request)
    verdict, pairs = engine.run(work, queries.pairs_in, mesh, request.options)
    return RowPairs(verdict, *pairs)


def survey(mesh: OrderedMesh, request: Request) -> Survey:
    """Count the pairs of neighbors, and compare their levels."""
    work = _work_of_a_pass(mesh, request)
    return Survey(*engine.run(work, queries.survey, mesh, request.options))


def clashes_in(mesh: OrderedMesh, request: Request, colors: Int64s) -> RowPairs:
    """List every two rows that conflict and have one color."""
    work = _work_of_a_pass(mesh, request)
    verdict, pairs = engine.run(work, queries.clashes_in, mesh, request.options, colors)
    return RowPairs(verdict, *pairs)


def faults_in(mesh: OrderedMesh, request: Request, colors: Int64s, blocks: Int64s) -> RowPairs:
    """List the rows that clash across blocks, and those that differ in color within a block."""
    work = _work_of_a_pass(mesh, request)
    kernel = check_schedule.faults_in
    verdict, pairs = engine.run(work, kernel, mesh, request.options, colors, blocks)
    return RowPairs(verdict, *pairs)


def balance_mesh(mesh: OrderedMesh, request: Request) -> Pieces:
    """Find the least balanced refinement."""
    work = 20 * _work_of_a_pass(mesh, request)  # the result can be far larger than the input
    verdict, pieces = engine.run(work, balancing.balance_mesh, mesh, request.options)
    return Pieces(verdict, *pieces)


def schedule_mesh(mesh: OrderedMesh, request: Request, block_size: int) -> MeshSchedule:
    """Divide a mesh into blocks, color them, and check the result."""
    work = _work_of_a_pass(mesh, request)
    kernel = scheduling.schedule_mesh
    return MeshSchedule(*engine.run(work, kernel, mesh, request.options, block_size))


def schedule_table(table: Int32s, block_size: int) -> TableSchedule:
    """Color the blocks of a table that has a row of nodes for each cell, and check the result."""
    height, width = table.shape
    work = _work_of_a_table(height, width, block_size)
    kernel = tables.schedule_table
    return TableSchedule(*engine.run(work, kernel, table.ravel(), height, width, block_size))


def _work_of_a_table(height: int, width: int, block_size: int) -> int:
    """Each row and each entry is a sixteenth of a square's work.

    An entry may also look at every other block on its node, which is a sixteenth of that again.
    """
    most_on_a_node = min(height // block_size, MAX_SHARERS)
    return height // 16 + height * width * (16 + most_on_a_node) // 256


def plan_of(blocks: Int32s, colors: Int32s) -> Groups:
    """Group the rows by color, and within a color by block."""
    work = len(blocks) // 8  # it makes a few counting sorts
    verdict, plan = engine.run(work, plans.plan_of, blocks, colors)
    return Groups(verdict, *plan)
