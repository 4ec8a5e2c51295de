"""Notices for a table that is legal, but likely not what its solver means.

Each kind is given once in a process, since a solver schedules again after each remeshing.
"""

from itertools import combinations

import numpy as np

from quadcolor.errors import has_given_notice, notice_once
from quadcolor.kernel_calls import Int32s, TableSchedule
from quadcolor.running.verdict_errors import CURES_FOR_A_CROWDED_NODE

# The kinds of notice.
SIGNED = "signed entries"
TRANSPOSED = "transposed table"
SERIAL = "nearly serial"

FEWEST_SIGNED = 3  # different entries; one or two may be values that fill up rows
FEWEST_COLUMNS = 32  # of a table that is taken to be transposed
ROWS_COMPARED = 8
FEWEST_BLOCKS = 32  # a smaller schedule is often serial, and it does not matter


def tell_of_signed_entries(table: Int32s) -> None:
    """Speak up if several entries e below -1 seem to stand for a node -1 - e of the table."""
    if has_given_notice(SIGNED) or table.min(initial=0) >= -1:
        return
    flipped = -1 - np.unique(table[table < -1])
    if len(flipped) < FEWEST_SIGNED:
        return
    nodes = flipped[np.isin(flipped, table)]
    if len(nodes) >= FEWEST_SIGNED:
        notice_once(
            SIGNED,
            f"a negative entry such as {-1 - nodes[0]} is taken to be no node, but node {nodes[0]} "
            "is in the table too. If -1 - d marks a flipped degree of freedom d, as in MFEM, this "
            "schedule has races: pass numpy.where(nodes < 0, -1 - nodes, nodes)",
        )


def tell_if_transposed(table: Int32s) -> None:
    """Speak up if the table is wide, and its rows do not look like cells."""
    height, width = table.shape
    is_wide = height >= 2 and width >= max(FEWEST_COLUMNS, 2 * height)
    if is_wide and not has_given_notice(TRANSPOSED) and _rows_are_no_cells(table[:ROWS_COMPARED]):
        notice_once(
            TRANSPOSED,
            f"the table is scheduled as {height:,} cells of {width:,} nodes each, but looks "
            "transposed. If it has a column for each cell, as in scikit-fem, pass nodes.T",
        )


def _rows_are_no_cells(rows: Int32s) -> bool:
    """A cell of any order names most of its nodes once, and shares only a side with another.

    A row of a transposed table has one corner of every cell. So it names many nodes again, or it
    has nearly the same nodes as the row of another corner, or as all the other rows together.
    """
    if rows.shape[1] >= 16 * ROWS_COMPARED and _part_named_again(rows) > 0.8:
        return True
    node_sets = []
    for row in rows:
        nodes, times = np.unique(row[row >= 0], return_counts=True)
        if np.count_nonzero(times > 1) > max(len(nodes) / 2, FEWEST_COLUMNS / 4):
            return True
        node_sets.append(nodes)
    for first, second in combinations(node_sets, 2):
        shared = len(np.intersect1d(first, second, assume_unique=True))
        if shared > 0.8 * max(len(first), len(second), FEWEST_COLUMNS):
            return True
    return False


def _part_named_again(rows: Int32s) -> float:
    """Give the part of all the nodes that these rows name more than once."""
    _, times = np.unique(rows[rows >= 0], return_counts=True)
    return int(np.count_nonzero(times > 1)) / max(len(times), 1)


def tell_if_nearly_serial(table: Int32s, schedule: TableSchedule) -> None:
    """Speak up if there are over half as many colors as blocks, and name a node that causes it."""
    if has_given_notice(SERIAL) or len(table) == 0:
        return
    blocks = int(schedule.block[-1]) + 1
    colors = int(schedule.colors.max()) + 1
    if blocks < FEWEST_BLOCKS or 2 * colors <= blocks:
        return
    message = f"the schedule is nearly serial: its {blocks:,} blocks have {colors:,} colors"
    node, sharers = _most_shared_node(table, schedule.block)
    if 2 * sharers > blocks:
        message += f", since {sharers:,} of them write to node {node}; {CURES_FOR_A_CROWDED_NODE}"
    else:
        message += (
            ", since cells in nearby rows lie far apart; sort the cells along a space-filling "
            "curve first, as docs/mpi.md shows"
        )
    notice_once(SERIAL, message)


def _most_shared_node(table: Int32s, block: Int32s) -> tuple[int, int]:
    """Find the node that the most blocks write to, and count those blocks."""
    visits = table.astype(np.int64) << 32 | block[:, None]  # a node and a block, as one number
    visits = np.sort(visits[table >= 0])
    visited_nodes = visits[np.diff(visits, prepend=-1) != 0] >> 32
    nodes, sharers = np.unique(visited_nodes, return_counts=True)
    return int(nodes[sharers.argmax()]), int(sharers.max())
