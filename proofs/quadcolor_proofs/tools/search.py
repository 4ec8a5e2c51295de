"""Exact coloring of small graphs by exhaustive search, with no solver."""

from collections.abc import Sequence
from itertools import count

from quadcolor.algorithms.meaning import lists_from
from quadcolor_proofs.verdict import RefutedError, show
from quadcolor_spec.coloring import neighbor_pairs
from quadcolor_spec.squares import Adjacency, Square

Edges = Sequence[tuple[int, int]]


def find_coloring(
    size: int, pairs: Edges, colors: int, barred: list[int] | None = None
) -> list[int] | None:
    """Find a proper coloring, or give None if trying every one finds none.

    `barred[v]` has a bit for each color that v must not have.
    """
    neighbors = lists_from(size, pairs)
    color = [0] * size

    def extend(left: list[int], taken: list[int], used: int) -> bool:
        """`taken[v]` has a bit for each color around v. The most constrained vertex goes next."""
        if not left:
            return True
        v = max(left, key=lambda w: taken[w].bit_count())
        rest = [w for w in left if w != v]
        for c in range(min(used + 1, colors)):  # all the unused colors are alike
            if not taken[v] >> c & 1:
                color[v], after = c, taken.copy()
                for w in neighbors[v]:
                    after[w] |= 1 << c
                if extend(rest, after, max(used, c + 1)):
                    return True
        return False

    by_degree = sorted(range(size), key=lambda v: -len(neighbors[v]))
    is_found = extend(by_degree, barred, colors) if barred else extend(by_degree, [0] * size, 0)
    return color if is_found else None


def chromatic_number(squares: Sequence[Square], adjacent: Adjacency) -> int:
    """Find the fewest colors that suffice. The coloring that has so few is checked."""
    pairs = neighbor_pairs(squares, adjacent)
    attempts = ((k, find_coloring(len(squares), pairs, k)) for k in count(1))
    colors, color = next((k, color) for k, color in attempts if color is not None)
    if not (all(color[v] != color[w] for v, w in pairs) and max(color) < colors):
        raise RefutedError(f"the search gave {show(squares)} the false coloring {color}")
    return colors
