"""Distance two: cells conflict if they are neighbors, or have a neighbor in common."""

from quadcolor_spec.coloring import neighbors
from quadcolor_spec.squares import Adjacency, Squares


def within_two(squares: Squares, adjacent: Adjacency) -> Adjacency:
    """Two different squares are adjacent, or some third one among these is adjacent to both."""
    around = {s: set(neighbors(s, squares, adjacent)) for s in squares}
    return lambda a, b: a != b and (b in around[a] or not around[a].isdisjoint(around[b]))
