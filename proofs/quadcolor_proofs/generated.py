"""Large meshes from a seed. They are the same everywhere, and no kernel has a part in them."""

import random
from collections.abc import Sequence

from quadcolor_proofs.oracle import Row, children

Target = tuple[int, int, int, bool]  # a square to refine down to, and whether to grade around it


def _refined(targets: Sequence[Target]) -> list[Row]:
    """List the leaves. Splitting the 3x3 block around a target's ancestors keeps the balance."""
    split = set()
    for depth, x, y, graded in targets:
        steps = (-1, 0, 1) if graded else (0,)
        for level in range(depth):
            column, row = x >> depth - level, y >> depth - level
            split |= {(level, column + dx, row + dy) for dx in steps for dy in steps}
    leaves = []
    waiting = [(0, 0, 0)]
    while waiting:
        square = waiting.pop()
        if square in split:
            waiting += reversed(children(square))
        else:
            leaves.append(square)
    return leaves


def mesh(seed: int, depths: Sequence[int], graded: float = 1, kept: float = 1) -> list[Row]:
    """Make shuffled squares, refined toward a random square at each of these depths.

    A part `graded` of those is approached in steps of one level, so at 1 the mesh is balanced.
    A part `kept` of the squares is kept.
    """
    draw = random.Random(seed).random  # of its methods, only this is the same in every Python

    def position(depth: int) -> int:
        return (int(draw() * 2**30) << 30 | int(draw() * 2**30)) >> 60 - depth

    targets = [(depth, position(depth), position(depth), draw() < graded) for depth in depths]
    return sorted((square for square in _refined(targets) if draw() < kept), key=lambda _: draw())
