"""From squares in Z-order to their smallest enclosing tree, in time linear in its size."""

from quadcolor.algorithms.flat import MAX_LEVEL, NONE, Ints, Tree, blank, filled
from quadcolor.algorithms.meaning import as_squares, is_z_ordered_subset, nodes_of, squares_of
from quadcolor.algorithms.z_order import shared_level
from quadcolor.contracts import ensure, require
from quadcolor_spec import orders, trees

ROOT = 0
UPPER_LEFT, UPPER_RIGHT, LOWER_LEFT, LOWER_RIGHT = range(4)  # quadrant = 2 * row + column


def _is_a_quadrant(split: int, quadrant: int) -> bool:
    return 0 <= split < 2**29 - 1 and UPPER_LEFT <= quadrant <= LOWER_RIGHT


def _can_be_undone(split: int, quadrant: int, result: int) -> bool:
    return ROOT < result < 2**31 and (result - 1) // 4 == split and (result - 1) % 4 == quadrant


@require(_is_a_quadrant)
@ensure(_can_be_undone)
def child(split: int, quadrant: int) -> int:
    """The node that a split makes in this quadrant."""
    return 4 * split + 1 + quadrant


def _counts_the_splits(level: Ints, x: Ints, y: Ints, result: int) -> bool:
    return result == len(trees.splits(as_squares(level, x, y)))


@require(is_z_ordered_subset)
@ensure(_counts_the_splits)
def count_splits(level: Ints, x: Ints, y: Ints) -> int:
    """Each square adds those of its ancestors that the square before it does not have."""
    count = 0
    for s in range(len(level)):
        count += level[s] - 1 - shared_level(level, x, y, s)
    return count


def _splits_in_pre_order(result: Tree) -> bool:
    numbers = {s: k for s, k in zip(nodes_of(result), result.split, strict=True) if k != NONE}
    expected = orders.z_order(trees.splits(squares_of(result)))
    return numbers == {s: k for k, s in enumerate(expected)}


def _links_squares_and_nodes(level: Ints, x: Ints, y: Ints, result: Tree) -> bool:
    nodes, number = nodes_of(result), {node: s for s, node in enumerate(result.node)}
    placed = [nodes[node] for node in result.node]
    return placed == squares_of(result) == as_squares(level, x, y) and list(result.square) == [
        number.get(node, NONE) for node in range(len(nodes))
    ]


@require(is_z_ordered_subset)
@ensure(_splits_in_pre_order)
@ensure(_links_squares_and_nodes)
def build_tree(level: Ints, x: Ints, y: Ints) -> Tree:
    """Walk down to each square, starting where its path leaves that of the square before."""
    nodes = 1 + 4 * count_splits(level, x, y)
    node, split, square = blank(len(level)), filled(nodes, NONE), filled(nodes, NONE)
    path = filled(MAX_LEVEL + 1, ROOT)  # the node at each level above the latest square
    splits = 0
    for s in range(len(level)):
        for depth in range(max(shared_level(level, x, y, s), 0), level[s]):
            if split[path[depth]] == NONE:
                split[path[depth]] = splits
                splits += 1
            below = level[s] - depth - 1
            quadrant = 2 * ((y[s] >> below) & 1) + ((x[s] >> below) & 1)
            path[depth + 1] = child(split[path[depth]], quadrant)
        node[s] = path[level[s]]
        square[node[s]] = s
    return Tree(level, x, y, node, split, square)


def _goes_level_by_level(tree: Tree, result: Ints) -> bool:
    nodes = nodes_of(tree)
    in_z_order = orders.z_order(trees.splits(squares_of(tree)))
    return [nodes[node] for node in result] == sorted(in_z_order, key=lambda s: s.level)


@ensure(_goes_level_by_level)
def splits_by_level(tree: Tree) -> Ints:
    """The nodes that are split, largest first."""
    queue = filled(len(tree.split) // 4, ROOT)
    end = 1
    for front in range(len(queue)):
        for quadrant in range(4):
            node = child(tree.split[queue[front]], quadrant)
            if tree.split[node] != NONE:
                queue[end] = node
                end += 1
    return queue
