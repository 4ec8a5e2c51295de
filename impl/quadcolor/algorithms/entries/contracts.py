"""The contracts of the kernels in this folder, file by file."""

from itertools import count, pairwise

from quadcolor.algorithms.flat import NONE, Graph, Ints, Pairs, Tree
from quadcolor.algorithms.limits import MAX_SHARERS, USUAL_SIZE
from quadcolor.algorithms.meaning import (
    adjacency,
    as_squares,
    conflict,
    in_range,
    is_z_ordered_subset,
    lists_of,
    pairs_of,
    rows_of,
    squares_of,
)
from quadcolor.algorithms.options import AUTO, CORNER, EDGE, FOUR, HANGING, THREE, Options
from quadcolor.algorithms.results import (
    Answer,
    Listed,
    Ordered,
    Planned,
    Refinement,
    Scheduled,
    Survey,
    TableSchedule,
)
from quadcolor.algorithms.verdicts import FINE, MISSORTED, OVERLAP, Verdict
from quadcolor_spec import coloring, trees
from quadcolor_spec.blocks import is_free_of_races, is_schedule, share_a_node
from quadcolor_spec.coloring import is_proper, neighbor_pairs
from quadcolor_spec.squares import ancestors, overlap
from quadcolor_spec.trees import is_balanced, is_subset

# check.py


def are_all_the_faults(
    tree: Tree, colors: Ints, corners: bool, highest: int, result: Pairs
) -> bool:
    pairs = coloring.neighbor_pairs(squares_of(tree), adjacency(corners))
    clashes = {(s, t) for s, t in pairs if colors[s] == colors[t]}
    beyond = {(s, s) for s, color in enumerate(colors) if not 0 <= color <= highest}
    return set(pairs_of(result)) == clashes | beyond


def are_all_the_clashes(graph: Graph, colors: Ints, result: Pairs) -> bool:
    edges = [(v, w) for v, neighbors in enumerate(lists_of(graph)) for w in neighbors if v < w]
    return pairs_of(result) == [(v, w) for v, w in edges if colors[v] == colors[w]]


# color_mesh.py


def is_refused_just_where_no_theorem_applies(
    mesh: Ordered, options: Options, result: Answer
) -> bool:
    is_plain = options.adjacency != HANGING and not options.periodic and options.distance < 2
    applies = options.algorithm == AUTO or (
        is_plain
        and (options.algorithm not in (THREE, FOUR) or options.adjacency != CORNER)
        and (options.algorithm != THREE or is_balanced(rows_of(mesh)))
    )
    return (result.verdict.cause == FINE) == applies and result.verdict.cause < MISSORTED


def is_proper_by_row(mesh: Ordered, options: Options, result: Answer) -> bool:
    if result.verdict.cause != FINE:
        return len(result.colors) == 0
    squares = rows_of(mesh)
    return is_proper(dict(zip(squares, result.colors, strict=True)), conflict(squares, options))


# rows.py


def names_the_first_row_out_of_range(level: Ints, x: Ints, y: Ints, result: Verdict) -> bool:
    rows = [k for k in range(len(level)) if not in_range([level[k]], [x[k]], [y[k]])]
    return (result.cause == FINE) == (not rows) and result.row == [*rows, NONE][0]


def accepts_just_the_subsets(level: Ints, x: Ints, y: Ints, result: Ordered) -> bool:
    squares, (cause, i, j, _) = as_squares(level, x, y), result.verdict
    if not in_range(level, x, y):
        return FINE < cause < OVERLAP
    if is_subset(squares):
        return cause == FINE
    return cause == OVERLAP and i < j and overlap(squares[i], squares[j])


def keeps_every_row(level: Ints, x: Ints, y: Ints, result: Ordered) -> bool:
    return result.verdict.cause != FINE or (
        sorted(result.rows) == list(range(len(level)))
        and rows_of(result) == as_squares(level, x, y)
        and is_z_ordered_subset(*result.tree[:3])
    )


# queries.py


def _pairs(mesh: Ordered, options: Options) -> list[tuple[int, int]]:
    return neighbor_pairs(rows_of(mesh), conflict(rows_of(mesh), options))


def are_the_specs_rows(mesh: Ordered, options: Options, result: Listed) -> bool:
    found = list(zip(*result.pairs, strict=True))
    return result.verdict.cause != FINE or found == _pairs(mesh, options)


def counts_the_pairs_and_tests_the_balance(mesh: Ordered, options: Options, result: Survey) -> bool:
    balanced = is_balanced(rows_of(mesh), conflict(rows_of(mesh), options))
    return result.verdict.cause != FINE or result[1:] == (len(_pairs(mesh, options)), balanced)


def are_the_specs_clashes(mesh: Ordered, options: Options, given: Ints, result: Listed) -> bool:
    clashes = [(i, j) for i, j in _pairs(mesh, options) if given[i] == given[j]]
    return result.verdict.cause != FINE or list(zip(*result.pairs, strict=True)) == clashes


# schedule_mesh.py


def _is_schedule(mesh: Ordered, options: Options, block: Ints, colors: Ints) -> bool:
    squares = rows_of(mesh)
    blocks, color = (dict(zip(squares, each, strict=True)) for each in (block, colors))
    return is_schedule(blocks, color, conflict(squares, options))


def keeps_conflicts_apart(mesh: Ordered, options: Options, result: Scheduled) -> bool:
    if result.verdict.cause != FINE:
        return options.algorithm != AUTO
    return _is_schedule(mesh, options, result.block, result.colors)


# check_schedule.py


def are_the_faults_of_the_schedule(
    mesh: Ordered, options: Options, given: Ints, numbers: Ints, result: Listed
) -> bool:
    is_faultless = len(result.pairs.first) == 0
    return result.verdict.cause != FINE or is_faultless == _is_schedule(
        mesh, options, numbers, given
    )


def are_both_in_order(a: Ints, b: Ints, result: Ints) -> bool:
    return result == [*a, *b]


# balance_mesh.py


def is_balanced_and_goes_by_row(mesh: Ordered, options: Options, result: Refinement) -> bool:
    fine, origin, coarse = as_squares(*result.pieces[:3]), result.pieces.origin, rows_of(mesh)
    return result.verdict.cause != FINE or (
        trees.is_refinement(fine, coarse)
        and trees.is_balanced(
            fine, conflict(fine, options._replace(adjacency=options.adjacency or EDGE))
        )
        and origin == sorted(origin)
        and all(coarse[row] in (s, *ancestors(s)) for s, row in zip(fine, origin, strict=True))
    )


# schedule_table.py


def is_the_greedy_schedule(
    nodes: Ints, height: int, width: int, size: int, result: TableSchedule
) -> bool:
    if result.verdict.cause != FINE:
        is_bad = min(height, width, size) < 0 or len(nodes) != height * width
        return result.verdict.cause < MISSORTED and (is_bad or height > MAX_SHARERS)
    size = size or USUAL_SIZE
    table = [nodes[row * width : (row + 1) * width] for row in range(height)]

    def least_free(row: int) -> int:
        first = row - row % size
        own = [node for each in table[first : first + size] for node in each]
        taken = {result.colors[k] for k in range(first) if share_a_node(table[k], own)}
        return next(color for color in count() if color not in taken)

    return (
        result.block == [row // size for row in range(height)]
        and result.colors == list(map(least_free, range(height)))
        and is_free_of_races(table, result.block, result.colors)
    )


# plans.py


def groups_by_color_and_block(blocks: Ints, colors: Ints, result: Planned) -> bool:
    kinds = sorted(set(zip(colors, blocks, strict=True)))
    is_valid = len(kinds) == len(set(blocks)) and all(
        color >= 0 and 0 <= block < len(blocks) for color, block in kinds
    )
    if not is_valid:
        return FINE < result.verdict.cause < MISSORTED
    color_start, block_start, rows = result.plan
    rows_of_blocks = [rows[a:b] for a, b in pairwise(block_start)]
    return [rows_of_blocks[a:b] for a, b in pairwise(color_start)] == [
        [[k for k, own in enumerate(blocks) if own == block] for c, block in kinds if c == color]
        for color in sorted(set(colors))
    ]
