"""A schedule from a table that lists the nodes that each cell writes to, row after row."""

from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.flat import NONE, Graph, Ints, blank
from quadcolor.algorithms.limits import MAX_TABLE, USUAL_SIZE
from quadcolor.algorithms.options import is_among
from quadcolor.algorithms.results import BlockColors, TableSchedule
from quadcolor.algorithms.schedules.numbers import greatest, renumbered
from quadcolor.algorithms.schedules.shared_nodes import (
    color_blocks,
    find_race,
    first_crowded,
    visits_of,
)
from quadcolor.algorithms.verdicts import (
    BAD_SIZE,
    BAD_TABLE,
    FINE,
    RACE,
    SHARED_NODE,
    Verdict,
    verdict_of,
)
from quadcolor.contracts import ensure


def unscheduled(verdict: Verdict) -> TableSchedule:
    """A refusal, or a result that is withheld."""
    return TableSchedule(verdict, blank(0), blank(0))


def block_starts(height: int, width: int, size: int) -> Ints:
    """Where each block of `size` rows starts in the table, and where the last one ends."""
    start = blank((height + size - 1) // size + 1)
    for b in range(len(start)):
        start[b] = min(b * size, height) * width
    return start


def first_place(values: Ints, value: int) -> int:
    """Where a value first stands. It must be there."""
    place = 0
    while values[place] != value:
        place += 1
    return place


def by_table_row(block_colors: Ints, height: int, size: int) -> TableSchedule:
    """Give each row its block, and that block's color."""
    block, colors = blank(height), blank(height)
    for b in range(len(block_colors)):
        for row in range(b * size, min((b + 1) * size, height)):
            block[row], colors[row] = b, block_colors[b]
    return TableSchedule(verdict_of(FINE), block, colors)


def greedy_colors(nodes: Ints, writes: Graph, node_count: int) -> BlockColors:
    """A kernel of its own, so that the visits are freed before the check needs its memory."""
    visits = visits_of(writes, node_count)
    crowded = first_crowded(visits)
    if crowded != NONE:
        named = nodes[first_place(writes.neighbor, crowded)]
        return BlockColors(Verdict(SHARED_NODE, NONE, NONE, named), blank(0))
    return BlockColors(verdict_of(FINE), color_blocks(visits))


def schedule_blocks(
    nodes: Ints, writes: Graph, node_count: int, height: int, size: int
) -> TableSchedule:
    """`writes` has the same entries as `nodes`, under numbers that are below `node_count`."""
    found = greedy_colors(nodes, writes, node_count)
    if found.verdict.cause != FINE:
        return unscheduled(found.verdict)
    race = find_race(writes, node_count, found.colors)
    if race != NONE:
        return unscheduled(Verdict(RACE, NONE, NONE, nodes[race]))
    return by_table_row(found.colors, height, size)


@ensure(contracts.is_the_greedy_schedule)
def schedule_table(nodes: Ints, height: int, width: int, size: int) -> TableSchedule:
    """A block and a checked color for each row, or a refusal. A size of 0 is the usual one."""
    if not (is_among(height, MAX_TABLE) and is_among(width, MAX_TABLE)):
        return unscheduled(verdict_of(BAD_TABLE))
    if len(nodes) != height * width or len(nodes) > MAX_TABLE:
        return unscheduled(verdict_of(BAD_TABLE))
    if not is_among(size, MAX_TABLE):
        return unscheduled(verdict_of(BAD_SIZE))
    rows = USUAL_SIZE if size == 0 else size
    start, node_count = block_starts(height, width, rows), greatest(nodes) + 1
    if node_count <= len(nodes):
        return schedule_blocks(nodes, Graph(start, nodes), node_count, height, rows)
    return schedule_blocks(nodes, Graph(start, renumbered(nodes)), len(nodes), height, rows)
