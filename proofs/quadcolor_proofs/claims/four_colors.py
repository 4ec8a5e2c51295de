"""Theorem 2's splitting step, by a complete check of its finitely many cases.

When a square is split, each of its sides has one neighbor at most: none, or a square of its size
or larger. One of its size may be split in the same round. A larger one touches the same children
as one of the same size would, so it is no further case.
"""

from collections.abc import Iterator
from itertools import product

from quadcolor.algorithms.flat import NONE
from quadcolor.algorithms.paper import four
from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.verdict import RefutedError
from quadcolor_spec.coloring import Coloring, is_proper, uses_at_most
from quadcolor_spec.squares import Square, children, share_edge

CENTER = Square(2, 1, 1)
SIDES = [Square(2, 0, 1), Square(2, 1, 0), Square(2, 2, 1), Square(2, 1, 2)]
COLORS = range(4)


def splittings(s: Square, color: int) -> Iterator[tuple[tuple[int, ...], Coloring]]:
    """Yield each proper choice of colors around s, with the colors that its children then get."""
    for around in product([NONE, *(c for c in COLORS if c != color)], repeat=4):
        yield around, {t: four.child_color(color, k, *around) for k, t in enumerate(children(s))}


def check(coloring: Coloring) -> None:
    """Raise unless the coloring is proper, and has four colors at most."""
    if not (is_proper(coloring, share_edge) and uses_at_most(coloring, 4)):
        shown = {tuple(s): color for s, color in coloring.items()}
        raise RefutedError(f"a split leaves the colors {shown}")


def _distinct(colorings: list[Coloring]) -> set[tuple[tuple[Square, int], ...]]:
    return {tuple(coloring.items()) for coloring in colorings}


@claim("theorem-2", "complete case check")
def theorem_2(full: bool) -> Evidence:
    """Theorem 2's step: splitting a largest square keeps a four-coloring proper under edge
    adjacency, whether or not its neighbors are split too."""
    cases = 0
    for color in COLORS:
        for around, inside in splittings(CENTER, color):
            outside = {t: c for t, c in zip(SIDES, around, strict=True) if c != NONE}
            check({**inside, **outside})
            cases += 1
    for color, other, side in product(COLORS, COLORS, range(4)):
        facing = (side + 2) % 4
        ours = [c for around, c in splittings(CENTER, color) if around[side] == other]
        theirs = [c for around, c in splittings(SIDES[side], other) if around[facing] == color]
        for a, b in product(_distinct(ours), _distinct(theirs)):
            check(dict(a + b))
        cases += len(ours) * len(theirs)
    return Evidence("exhaustive for one round of splits", cases)
