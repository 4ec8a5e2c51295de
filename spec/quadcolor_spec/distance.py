"""Distance two: cells conflict if they are neighbors, or have a neighbor in common."""

from functools import cache

from quadcolor_spec.coloring import neighbors
from quadcolor_spec.squares import Adjacency, Square, Squares


def within_two(squares: Squares, adjacent: Adjacency) -> Adjacency:
    """Two different squares are adjacent, or some third one among these is adjacent to both."""

    @cache
    def around(s: Square) -> list[Square]:
        return neighbors(s, squares, adjacent)

    return lambda a, b: a != b and (b in around(a) or any(t in around(b) for t in around(a)))
