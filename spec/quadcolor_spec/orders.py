"""Orders of squares. The first two settle ties, so that no color depends on the order of rows."""

from collections.abc import Sequence

from quadcolor_spec.boxes import Box
from quadcolor_spec.coloring import degree
from quadcolor_spec.squares import Square, Squares, ancestors, box
from quadcolor_spec.trees import depth


def path(s: Square) -> list[int]:
    """Which child, 0 to 3, to take at each step from the root down to s."""
    return [2 * (t.y % 2) + t.x % 2 for t in reversed([s, *ancestors(s)]) if t.level > 0]


def z_order(squares: Squares) -> list[Square]:
    """The order in which a pre-order walk meets the squares."""
    return sorted(squares, key=path)


def sweep_key(b: Box) -> tuple[int, int, int]:
    """By x + y of the upper left corner; among equals the larger first, then by x."""
    return b.x + b.y, -b.side, b.x


def sweep_order(squares: Squares) -> list[Square]:
    """The order in which a diagonal line from the upper left meets the squares."""
    deepest = depth(squares)
    return sorted(squares, key=lambda s: sweep_key(box(s, deepest)))


def is_smallest_last(order: Sequence[Square]) -> bool:
    """Among itself and those before it, each square is one that touches the fewest."""
    return all(
        degree(s, order[: i + 1]) <= degree(t, order[: i + 1])
        for i, s in enumerate(order)
        for t in order[: i + 1]
    )
