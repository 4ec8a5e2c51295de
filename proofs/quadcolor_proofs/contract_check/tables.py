"""Node tables and plans at a large size, judged with sets and sorting."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count, groupby, pairwise
from typing import Any

import numpy as np

from quadcolor.algorithms.entries import plans, schedule_table
from quadcolor_proofs.oracle import DEEPEST, Row
from quadcolor_proofs.verdict import refute_unless

BLOCK = 7  # rows
CROWD = 300  # blocks on one node, which need as many colors


def _corners(squares: Sequence[Row]) -> list[list[int]]:
    number = defaultdict[tuple[int, int], int](count(1).__next__)
    return [
        [number[x + i << DEEPEST - level, y + j << DEEPEST - level] for i in (0, 1) for j in (0, 1)]
        + [0 if row < BLOCK * CROWD else -1]
        for row, (level, x, y) in enumerate(squares)
    ]


def _greedy(table: list[list[int]]) -> list[int]:
    colors = list[int]()
    on_node = defaultdict[int, set[int]](set)
    for first in range(0, len(table), BLOCK):
        rows = table[first : first + BLOCK]
        nodes = {node for row in rows for node in row if node >= 0}
        taken = {color for node in nodes for color in on_node[node]}
        colors += [next(color for color in count() if color not in taken)] * len(rows)
        for node in nodes:
            on_node[node].add(colors[-1])
    return colors


def check_table_and_plan(run: Callable[..., Any], squares: Sequence[Row]) -> None:
    """Schedule the corners of some squares, numbered densely and then far apart, and plan that."""
    table = np.array(_corners(squares))
    right_blocks = [row // BLOCK for row in range(len(table))]
    right_colors = _greedy(table.tolist())
    for nodes in (table, table * ((2**31 - 1) // table.max())):
        _, blocks, colors = run(schedule_table.schedule_table, nodes.ravel(), *table.shape, BLOCK)
        refute_unless(blocks.tolist() == right_blocks, "the blocks are wrong")
        refute_unless(colors.tolist() == right_colors, "schedule_table has the wrong colors")
    _check_plan(run, blocks[::-1], colors[::-1] * 7_000_000)  # in reverse, and with huge colors


def _check_plan(run: Callable[..., Any], blocks: Any, colors: Any) -> None:
    color_start, block_start, rows = run(plans.plan_of, blocks, colors).plan
    right_rows = sorted(range(len(blocks)), key=lambda row: (colors[row], blocks[row]))
    refute_unless(rows.tolist() == right_rows, "plan_of has the wrong order")
    _check_starts(block_start, blocks[rows])
    _check_starts(color_start, colors[rows[block_start[:-1]]])


def _check_starts(starts: Any, keys: Any) -> None:
    """Require the distances between the starts to be the lengths of the runs of equal keys."""
    lengths = [len(list(run)) for _, run in groupby(keys.tolist())]
    refute_unless([b - a for a, b in pairwise(starts)] == lengths, "plan_of has the wrong starts")
