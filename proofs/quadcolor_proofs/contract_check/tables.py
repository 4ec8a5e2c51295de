"""Node tables and plans at a large size, judged with sets and sorting."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count, groupby, pairwise
from typing import Any

import numpy as np

from quadcolor.algorithms.entries import plans, schedule_table
from quadcolor_proofs.oracle import DEEPEST, Row
from quadcolor_proofs.verdict import refute_unless

BLOCK, CROWD = 7, 300  # the rows of a block; and the blocks on one node, which need as many colors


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
    """With the nodes numbered densely, and far apart. The plan gets its rows in reverse."""
    table = np.array(_corners(squares))
    expected = _greedy(table.tolist())
    for nodes in (table, table * ((2**31 - 1) // table.max())):
        _, blocks, colors = run(schedule_table.schedule_table, nodes.ravel(), *table.shape, BLOCK)
        refute_unless(
            blocks.tolist() == [k // BLOCK for k in range(len(table))], "the blocks are wrong"
        )
        refute_unless(colors.tolist() == expected, "schedule_table has the wrong colors")
    blocks = blocks[::-1]
    colors = colors[::-1] * 7_000_000
    color_start, block_start, rows = run(plans.plan_of, blocks, colors).plan
    wanted = sorted(zip(colors.tolist(), blocks.tolist(), range(len(table)), strict=True))
    refute_unless(rows.tolist() == [row for _, _, row in wanted], "plan_of has the wrong order")
    heads = [wanted[k] for k in block_start[:-1]]
    for starts, keys in (
        (block_start, [w[1] for w in wanted]),
        (color_start, [h[0] for h in heads]),
    ):
        lengths = [len(list(group)) for _, group in groupby(keys)]
        refute_unless(
            [b - a for a, b in pairwise(starts)] == lengths, "plan_of has the wrong starts"
        )
