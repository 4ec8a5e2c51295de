"""Blocks: the largest nodes of the tree that hold from one cell up to some number of them.

They are a subset of a quadtree themselves, and each is a run of Z-order.
"""

from quadcolor.algorithms.flat import (
    NONE,
    ROOT,
    Blocks,
    Graph,
    Ints,
    Pairs,
    Tree,
    blank,
    blank_wide,
)
from quadcolor.algorithms.periodic import simple_graph
from quadcolor.algorithms.tree import child
from quadcolor.algorithms.z_order import quadrant_of
from quadcolor.contracts import blocks as promise
from quadcolor.contracts import ensure


@ensure(promise.counts_the_squares_inside)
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


@ensure(promise.are_the_specs_blocks)
def blocks_of(tree: Tree, size: int) -> Blocks:
    """Walk down toward the first square that has no block yet, to a node that holds few enough."""
    squares, under = len(tree.level), squares_under(tree)
    level, x, y = blank_wide(squares), blank_wide(squares), blank_wide(squares)
    block, s, count = blank(squares), 0, 0
    while s < squares:
        node, depth = ROOT, 0
        while under[node] > size:
            depth += 1
            node = child(tree.split[node], quadrant_of(tree.level, tree.x, tree.y, s, depth))
        up = tree.level[s] - depth
        level[count], x[count], y[count] = depth, tree.x[s] >> up, tree.y[s] >> up
        for t in range(s, s + under[node]):
            block[t] = count
        s += under[node]
        count += 1
    return Blocks(level[:count], x[:count], y[:count], block)


@ensure(promise.joins_the_blocks_of_neighbors)
def block_graph(graph: Graph, block: Ints, count: int) -> Graph:
    """Two of the `count` blocks conflict when their cells do."""
    first, second, total = blank(len(graph.neighbor) // 2), blank(len(graph.neighbor) // 2), 0
    for s in range(len(block)):
        for k in range(graph.start[s], graph.start[s + 1]):
            if block[s] < block[graph.neighbor[k]]:
                first[total], second[total] = block[s], block[graph.neighbor[k]]
                total += 1
    return simple_graph(count, Pairs(first[:total], second[:total]))
