"""Neighbors, degree and proper colorings, under either adjacency."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from quadcolor_spec.squares import Adjacency, Square, Squares, touch

Coloring = Mapping[Square, int]


def neighbors(s: Square, squares: Squares, adjacent: Adjacency = touch) -> list[Square]:
    """The squares that are adjacent to s."""
    return [t for t in squares if adjacent(s, t)]


def degree(s: Square, squares: Squares, adjacent: Adjacency = touch) -> int:
    """The number of neighbors."""
    return len(neighbors(s, squares, adjacent))


def neighbor_pairs(squares: Sequence[Square], adjacent: Adjacency) -> list[tuple[int, int]]:
    """The positions i < j of every two adjacent squares."""
    return [
        (i, j) for i, j in combinations(range(len(squares)), 2) if adjacent(squares[i], squares[j])
    ]


def clashes(color: Coloring, adjacent: Adjacency) -> list[tuple[Square, Square]]:
    """The neighbors that have the same color."""
    return [(a, b) for a, b in combinations(color, 2) if color[a] == color[b] and adjacent(a, b)]


def is_proper(color: Coloring, adjacent: Adjacency) -> bool:
    """No two neighbors have the same color."""
    return not clashes(color, adjacent)


def uses_at_most(color: Coloring, bound: int) -> bool:
    """Every color is one of 0, ..., bound - 1."""
    return all(0 <= c < bound for c in color.values())


def least_color_not_in(taken: Iterable[int]) -> int:
    """The first of 0, 1, 2, ... that is free."""
    used = set(taken)
    return next(c for c in range(len(used) + 1) if c not in used)


def greedy_coloring(order: Iterable[Square], adjacent: Adjacency) -> Coloring:
    """Each square in turn takes the least color that no neighbor has yet."""
    color: dict[Square, int] = {}
    for s in order:
        color[s] = least_color_not_in([color[t] for t in neighbors(s, color, adjacent)])
    return color
