"""Color blocks of cells, so that cells that conflict share a block or differ in color."""

from quadcolor.algorithms.conflicts.conflict_graph import conflict_graph
from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.entries.check import check, check_graph
from quadcolor.algorithms.entries.color_mesh import color_mesh
from quadcolor.algorithms.entries.final_check import first_fault, widened
from quadcolor.algorithms.entries.rows import by_row, judge_input, put_in_order
from quadcolor.algorithms.flat import NONE, Blocks, Ints, Pairs, Wide, blank, blank_wide, filled
from quadcolor.algorithms.limits import USUAL_SIZE
from quadcolor.algorithms.options import AUTO, NO_WRAP, Options, has_corners, has_plain_adjacency
from quadcolor.algorithms.paper.smallest_last import smallest_last
from quadcolor.algorithms.results import Ordered, Scheduled
from quadcolor.algorithms.schedules.grouping import block_graph, blocks_of
from quadcolor.algorithms.verdicts import (
    BAD_ALGORITHM,
    BAD_SIZE,
    FINE,
    SPLIT_BLOCK,
    UNCOLORED_BLOCKS,
    Verdict,
    blaming,
    verdict_of,
)
from quadcolor.contracts import ensure


def looked_up(places: Ints, values: Wide) -> Ints:
    """The value at each of these places, such as the color of each cell's block."""
    result = blank(len(places))
    for k in range(len(places)):
        result[k] = values[places[k]]
    return result


def across_blocks(block: Ints, faults: Pairs) -> Pairs:
    """The faults, but for clashes inside one block."""
    first, second, count = blank(len(faults.first)), blank(len(faults.first)), 0
    for k in range(len(faults.first)):
        s, t = faults.first[k], faults.second[k]
        if s == t or block[s] != block[t]:
            first[count], second[count] = s, t
            count += 1
    return Pairs(first[:count], second[:count])


def split_blocks(block: Ints, colors: Wide) -> Pairs:
    """Each square whose color is not that of the first in its block, with that one."""
    leader = filled(len(block), NONE)
    first, second, count = blank(len(block)), blank(len(block)), 0
    for s in range(len(block)):
        if leader[block[s]] == NONE:
            leader[block[s]] = s
        elif colors[leader[block[s]]] != colors[s]:
            first[count], second[count] = leader[block[s]], s
            count += 1
    return Pairs(first[:count], second[:count])


def judge_cells(mesh: Ordered, block: Ints, colors: Ints, corners: bool, bound: int) -> Verdict:
    """The check of a schedule, on its cells."""
    wide = widened(colors)
    split = split_blocks(block, wide)
    if len(split.first) > 0:
        return blaming(SPLIT_BLOCK, mesh.rows[split.first[0]], mesh.rows[split.second[0]], 0)
    return first_fault(
        mesh, colors, across_blocks(block, check(mesh.tree, wide, corners, bound - 1))
    )


def no_schedule(verdict: Verdict) -> Scheduled:
    """A refusal, or a result that is withheld."""
    return Scheduled(verdict, blank_wide(0), blank_wide(0))


def scheduled(mesh: Ordered, block: Ints, colors: Ints, verdict: Verdict) -> Scheduled:
    """The blocks and colors by row, if this verdict on them lets them leave."""
    if verdict.cause != FINE:
        return no_schedule(verdict)
    return Scheduled(verdict, by_row(block, mesh.rows), by_row(colors, mesh.rows))


def schedule_squares(mesh: Ordered, options: Options, blocks: Blocks) -> Scheduled:
    """Under plain edge or corner adjacency the blocks are colored as any squares are."""
    plain = Options(options.adjacency, AUTO, NO_WRAP, 1, False)
    found = color_mesh(put_in_order(blocks.level, blocks.x, blocks.y), plain)
    if found.verdict.cause != FINE:
        return no_schedule(verdict_of(UNCOLORED_BLOCKS))
    colors, corners = looked_up(blocks.of_square, found.colors), has_corners(options)
    verdict = judge_cells(mesh, blocks.of_square, colors, corners, 6 if corners else 4)
    return scheduled(mesh, blocks.of_square, colors, verdict)


def schedule_conflicts(mesh: Ordered, options: Options, blocks: Blocks) -> Scheduled:
    """Otherwise smallest-last colors them."""
    found, block, count = conflict_graph(mesh.tree, options), blocks.of_square, len(blocks.level)
    if found.verdict.cause != FINE:
        return no_schedule(found.verdict)
    colors = looked_up(block, widened(smallest_last(block_graph(found.graph, block, count))))
    verdict = judge_cells(mesh, block, colors, has_corners(options), count)
    if verdict.cause != FINE:
        return no_schedule(verdict)
    faults = across_blocks(block, check_graph(found.graph, widened(colors)))
    return scheduled(mesh, block, colors, first_fault(mesh, colors, faults))


@ensure(contracts.keeps_conflicts_apart)
def schedule_mesh(mesh: Ordered, options: Options, size: int) -> Scheduled:
    """A block and a checked color for each row, or a refusal. A size of 0 is the usual one."""
    verdict = judge_input(mesh, options)
    if verdict.cause != FINE:
        return no_schedule(verdict)
    if options.algorithm != AUTO or size < 0:
        return no_schedule(verdict_of(BAD_SIZE if size < 0 else BAD_ALGORITHM))
    blocks = blocks_of(mesh.tree, USUAL_SIZE if size == 0 else size)
    if has_plain_adjacency(options):
        return schedule_squares(mesh, options, blocks)
    return schedule_conflicts(mesh, options, blocks)
