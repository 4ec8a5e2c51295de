"""From squares in Z-order to their smallest enclosing tree, in time linear in its size."""

from quadcolor.algorithms.flat import MAX_LEVEL, NONE, ROOT, Ints, Tree, Wide, blank, filled
from quadcolor.algorithms.meaning import is_z_ordered_subset
from quadcolor.algorithms.tree import contracts
from quadcolor.algorithms.tree.z_order import quadrant_of, shared_level
from quadcolor.contracts import ensure, require


@require(contracts.is_a_quadrant)
@ensure(contracts.can_be_undone)
def child(split: int, quadrant: int) -> int:
    """The node that a split makes in this quadrant."""
    return 4 * split + 1 + quadrant


@require(is_z_ordered_subset)
@ensure(contracts.counts_the_splits)
def count_splits(level: Wide, x: Wide, y: Wide) -> int:
    """Each square adds those of its ancestors that the square before it does not have."""
    count = 0
    for s in range(len(level)):
        count += level[s] - 1 - shared_level(level, x, y, s)
    return count


@require(is_z_ordered_subset)
@ensure(contracts.splits_in_pre_order)
@ensure(contracts.links_squares_and_nodes)
def build_tree(level: Wide, x: Wide, y: Wide) -> Tree:
    """Walk down to each square, starting where its path leaves that of the square before."""
    nodes = 1 + 4 * count_splits(level, x, y)
    node, split, square = blank(len(level)), filled(nodes, NONE), filled(nodes, NONE)
    path = filled(MAX_LEVEL, NONE)  # the split at each level above the latest square
    splits = 0
    for s in range(len(level)):
        for depth in range(shared_level(level, x, y, s) + 1, level[s] + 1):
            here = child(path[depth - 1], quadrant_of(level, x, y, s, depth)) if depth > 0 else ROOT
            if depth < level[s]:
                split[here], path[depth] = splits, splits
                splits += 1
            else:
                node[s], square[here] = here, s
    return Tree(level, x, y, node, split, square)


@ensure(contracts.goes_level_by_level)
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
