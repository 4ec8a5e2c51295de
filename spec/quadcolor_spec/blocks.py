"""Blocks, and schedules: colorings in which the cells of one block may be neighbors."""

from collections.abc import Mapping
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
