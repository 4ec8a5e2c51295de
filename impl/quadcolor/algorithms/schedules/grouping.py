"""Blocks: the largest nodes of the tree that hold from one cell up to some number of them.

They are a subset of a quadtree themselves, and each is a run of Z-order.
"""

from quadcolor.algorithms.conflicts.two_steps import two_steps
from quadcolor.algorithms.flat import NONE, ROOT, Blocks, Graph, Ints, Tree, blank, blank_wide
from quadcolor.algorithms.schedules import contracts
from quadcolor.algorithms.tree.build import child
from quadcolor.algorithms.tree.graph import turned_around, with_sorted_lists
from quadcolor.algorithms.tree.sort import as_they_come
from quadcolor.algorithms.tree.z_order import quadrant_of, shared_level
from quadcolor.contracts import ensure


@ensure(contracts.counts_the_squares_inside)
def squares_under(tree: Tree) -> Ints:
    """How many squares each node holds. Children are numbered after their parents."""
    count = blank(len(tree.split))
    for node in range(len(tree.split) - 1, -1, -1):
        total = 0 if tree.square[node] == NONE else 1
        if tree.split[node] != NONE:
            for quadrant in range(4):
                total += count[child(tree.split[node], quadrant)]
        count[node] = total
    return count


def level_of_block(tree: Tree, under: Ints, size: int, s: int) -> int:
    """Walk down toward s, to a node that holds few enough."""
    node, depth = ROOT, 0
    while under[node] > size:
        depth += 1
        node = child(tree.split[node], quadrant_of(tree.level, tree.x, tree.y, s, depth))
    return depth


@ensure(contracts.are_the_specs_blocks)
def blocks_of(tree: Tree, size: int) -> Blocks:
    """A square starts a new block unless it lies in that of the square before it."""
    squares, under = len(tree.level), squares_under(tree)
    level, x, y = blank_wide(squares), blank_wide(squares), blank_wide(squares)
    block, count, depth = blank(squares), 0, 0
    for s in range(squares):
        if shared_level(tree.level, tree.x, tree.y, s) < depth:
            depth = level_of_block(tree, under, size, s)
            up = tree.level[s] - depth
            level[count], x[count], y[count] = depth, tree.x[s] >> up, tree.y[s] >> up
            count += 1
        block[s] = count - 1
    return Blocks(level[:count], x[:count], y[:count], block)


def blocks_beside(graph: Graph, block: Ints) -> Graph:
    """For each cell, the block of each of its neighbors."""
    beside = blank(len(graph.neighbor))
    for k in range(len(beside)):
        beside[k] = block[graph.neighbor[k]]
    return Graph(graph.start, beside)


@ensure(contracts.joins_the_blocks_of_neighbors)
def block_graph(graph: Graph, block: Ints, count: int) -> Graph:
    """Two of the `count` blocks conflict when their cells do."""
    cells = turned_around(Graph(as_they_come(len(block) + 1), block), count)
    beside = blocks_beside(graph, block)
    return with_sorted_lists(two_steps(cells, beside, False, len(graph.neighbor)))
