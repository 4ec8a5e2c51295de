"""The contracts of the kernels in this folder, file by file."""

from quadcolor.algorithms.flat import (
    FOUND,
    LOWER_RIGHT,
    MAX_LEVEL,
    NONE,
    ROOT,
    UPPER_LEFT,
    Graph,
    Ints,
    Pairs,
    Tree,
    Walk,
)
from quadcolor.algorithms.meaning import (
    adjacency,
    as_squares,
    is_graph_of,
    is_z_ordered_subset,
    lists_from,
    lists_of,
    nodes_of,
    pairs_of,
    squares_of,
)
from quadcolor.algorithms.verdicts import FINE, Verdict
from quadcolor_spec import coloring, orders, trees
from quadcolor_spec.boxes import Box, overlap, touch
from quadcolor_spec.orders import path
from quadcolor_spec.squares import Square, ancestors, box, children, is_square, share_edge
from quadcolor_spec.trees import is_balanced

# z_order.py


def is_deepest_shared(level: Ints, x: Ints, y: Ints, s: int, result: int) -> bool:
    if s == 0:
        return result == NONE
    a, b = (Square(level[t], x[t], y[t]) for t in (s - 1, s))
    return result == max({a, *ancestors(a)} & {b, *ancestors(b)}).level


def accepts_just_the_subsets_in_z_order(level: Ints, x: Ints, y: Ints, result: int) -> bool:
    lengths = range(1, len(level) + 1)
    faults = (n - 1 for n in lengths if not is_z_ordered_subset(level[:n], x[:n], y[:n]))
    return result == (NONE if is_z_ordered_subset(level, x, y) else next(faults))


# sort.py


def go_by_the_paths(level: Ints, x: Ints, y: Ints, result: Ints) -> bool:
    paths = [path(s) + [0] * (MAX_LEVEL - s.level) for s in as_squares(level, x, y)]
    return result == sorted(range(len(level)), key=paths.__getitem__)


# build.py


def is_a_quadrant(split: int, quadrant: int) -> bool:
    return 0 <= split < 2**29 - 1 and UPPER_LEFT <= quadrant <= LOWER_RIGHT


def can_be_undone(split: int, quadrant: int, result: int) -> bool:
    return ROOT < result < 2**31 and (result - 1) // 4 == split and (result - 1) % 4 == quadrant


def counts_the_splits(level: Ints, x: Ints, y: Ints, result: int) -> bool:
    return result == len(trees.splits(as_squares(level, x, y)))


def splits_in_pre_order(result: Tree) -> bool:
    numbers = {s: k for s, k in zip(nodes_of(result), result.split, strict=True) if k != NONE}
    expected = orders.z_order(trees.splits(squares_of(result)))
    return numbers == {s: k for k, s in enumerate(expected)}


def links_squares_and_nodes(level: Ints, x: Ints, y: Ints, result: Tree) -> bool:
    nodes, number = nodes_of(result), {node: s for s, node in enumerate(result.node)}
    placed = [nodes[node] for node in result.node]
    return placed == squares_of(result) == as_squares(level, x, y) and list(result.square) == [
        number.get(node, NONE) for node in range(len(nodes))
    ]


def goes_level_by_level(tree: Tree, result: Ints) -> bool:
    nodes = nodes_of(tree)
    in_z_order = orders.z_order(trees.splits(squares_of(tree)))
    return [nodes[node] for node in result] == sorted(in_z_order, key=lambda s: s.level)


# around.py


def is_in_a_block(split: int, column: int, row: int) -> bool:
    return NONE <= split < 2**29 and -1 <= column <= 2 and -1 <= row <= 2


def is_its_own_place(split: int, column: int, row: int, result: int) -> bool:
    return (result // 16, result % 16 // 4, result % 4) == (split + 1, row + 1, column + 1)


def _smallest_cover(among: list[Square], target: Square) -> int:
    covers = (target, *ancestors(target)) if is_square(target) else ()
    return next((among.index(s) for s in covers if s in among), NONE)


def covers_the_square_beside(tree: Tree, s: int, dx: int, dy: int, result: int) -> bool:
    target = Square(tree.level[s], tree.x[s] + dx, tree.y[s] + dy)
    return result == _smallest_cover(squares_of(tree), target)


def holds_every_block(tree: Tree, result: Ints) -> bool:
    nodes = nodes_of(tree)
    split = sorted((k, nodes[node]) for node, k in enumerate(tree.split) if k != NONE)
    first_children = [Square(0, -1, -1), *(children(s)[0] for _, s in split)]
    return list(result) == [
        _smallest_cover(nodes, Square(level, x + column, y + row))
        for level, x, y in first_children
        for row in range(-1, 3)
        for column in range(-1, 3)
    ]


# graph.py


def is_the_largest(graph: Graph, result: int) -> bool:
    return result == max(map(len, lists_of(graph)), default=0)


def turns_the_lists_around(lists: Graph, result: Graph) -> bool:
    entries = sorted((w, v) for v, ws in enumerate(lists_of(lists)) for w in ws)
    return entries == [(w, v) for w, vs in enumerate(lists_of(result)) for v in vs]


def lists_both_ends(count: int, pairs: Pairs, result: Graph) -> bool:
    return list(map(sorted, lists_of(result))) == lists_from(count, pairs_of(pairs))


# neighbors.py


def are_the_specs_pairs(tree: Tree, corners: bool, result: Pairs) -> bool:
    return pairs_of(result) == coloring.neighbor_pairs(squares_of(tree), adjacency(corners))


def put_the_smaller_first(tree: Tree, result: Pairs) -> bool:
    rows = zip(result.first, result.second, strict=True)
    return all(tree.level[s] >= tree.level[t] for s, t in rows)


def is_the_specs_graph(tree: Tree, corners: bool, result: Graph) -> bool:
    return is_graph_of(tree, result, adjacency(corners))


# look_ups.py


def are_all_the_earlier_neighbors(tree: Tree, s: int, result: tuple[int, ...]) -> bool:
    squares = squares_of(tree)
    order = orders.sweep_order(squares)
    earlier = coloring.neighbors(squares[s], order[: order.index(squares[s])])
    return len(result) == 5 and {squares[t] for t in result if t != NONE} == set(earlier)


# touching.py


def are_those_that_meet_the_box(
    tree: Tree, walk: Walk, depth: int, left: int, top: int, size: int
) -> bool:
    own, boxes = Box(left, top, size), [box(s, depth) for s in squares_of(tree)]
    meeting = [t for t, other in enumerate(boxes) if touch(own, other) or overlap(own, other)]
    return walk.found[: walk.tally[FOUND]] == meeting


# unbalanced.py


def names_an_offender_unless_balanced(tree: Tree, result: Verdict) -> bool:
    squares = squares_of(tree)
    if result.cause == FINE:
        return is_balanced(squares, share_edge)
    return not is_balanced([squares[result.row], squares[result.other]], share_edge)
