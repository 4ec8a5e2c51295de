"""Blocks, and schedules: colorings in which the cells of one block may be neighbors."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from quadcolor_spec.coloring import Coloring
from quadcolor_spec.squares import Adjacency, Square, Squares, ancestors, overlap


def block_of(s: Square, squares: Squares, size: int) -> Square:
    """The largest node around s that holds no more than `size` of the squares."""
    return min(
        node for node in (s, *ancestors(s)) if sum(overlap(node, t) for t in squares) <= size
    )


def is_schedule(block: Mapping[Square, int], color: Coloring, adjacent: Adjacency) -> bool:
    """A block has one color, and adjacent squares are in one block or differ in color."""
    return all(
        color[a] == color[b] if block[a] == block[b] else color[a] != color[b] or not adjacent(a, b)
        for a, b in combinations(color, 2)
    )


def share_a_node(a: Sequence[int], b: Sequence[int]) -> bool:
    """Two cells write to a common node. A negative entry is no node."""
    return any(node >= 0 and node in b for node in a)


def is_free_of_races(
    table: Sequence[Sequence[int]], block: Sequence[int], color: Sequence[int]
) -> bool:
    """A block has one color, and rows that share a node are in one block or differ in color."""
    return all(
        color[i] == color[j]
        if block[i] == block[j]
        else color[i] != color[j] or not share_a_node(table[i], table[j])
        for i, j in combinations(range(len(table)), 2)
    )
