"""The contracts of the kernels in this folder, file by file."""

from itertools import accumulate, combinations, groupby

from quadcolor.algorithms.flat import NONE, Blocks, Graph, Ints, Tree
from quadcolor.algorithms.meaning import as_squares, lists_from, lists_of, nodes_of, squares_of
from quadcolor_spec.blocks import block_of
from quadcolor_spec.squares import ancestors

# grouping.py


def counts_the_squares_inside(tree: Tree, result: Ints) -> bool:
    around = [{s, *ancestors(s)} for s in squares_of(tree)]
    return result == [sum(node in each for each in around) for node in nodes_of(tree)]


def are_the_specs_blocks(tree: Tree, size: int, result: Blocks) -> bool:
    squares, blocks = squares_of(tree), as_squares(*result[:3])
    own = [block_of(s, squares, size) for s in squares]
    return blocks == list(dict.fromkeys(own)) and result.of_square == list(map(blocks.index, own))


def joins_the_blocks_of_neighbors(graph: Graph, block: Ints, count: int, result: Graph) -> bool:
    pairs = {(block[v], block[w]) for v, around in enumerate(lists_of(graph)) for w in around}
    return lists_of(result) == lists_from(count, [(a, b) for a, b in pairs if a < b])


# numbers.py


def keep_equal_nodes_equal(nodes: Ints, result: Ints) -> bool:
    distinct = sorted({node for node in nodes if node >= 0})
    return result == [distinct.index(node) if node >= 0 else NONE for node in nodes]


def are_where_the_runs_start(values: Ints, result: Ints) -> bool:
    return result == [0, *accumulate(len(list(run)) for _, run in groupby(values))]


# shared_nodes.py


def finds_a_race_if_there_is_one(writes: Graph, block_colors: Ints, result: int) -> bool:
    blocks = list(zip(lists_of(writes), block_colors, strict=True))
    races = {
        node
        for (nodes, color), (others, other_color) in combinations(blocks, 2)
        for node in nodes
        if color == other_color and node >= 0 and node in others
    }
    return not races if result == NONE else writes.neighbor[result] in races
