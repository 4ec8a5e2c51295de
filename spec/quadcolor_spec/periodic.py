"""Adjacency on a domain that wraps around at the extent of its squares."""

from collections.abc import Callable
from typing import NamedTuple

from quadcolor_spec import trees
from quadcolor_spec.boxes import Box
from quadcolor_spec.squares import Adjacency, Square, Squares, box
from quadcolor_spec.trees import depth


class Domain(NamedTuple):
    """The periods in x and y, in squares of level `depth`. Zero means no wrapping."""

    depth: int
    width: int
    height: int

    def copies(self, s: Square) -> set[Box]:
        """The square's box, and the same one period away in every direction."""
        return set(copies(s, self))


def shifts(period: int) -> list[int]:
    """How far a copy may be moved along one axis."""
    return [0] if period == 0 else [-period, 0, period]


def copies(s: Square, on: Domain) -> list[Box]:
    """The same as `Domain.copies`, in a list."""
    b = box(s, on.depth)
    return [Box(b.x + dx, b.y + dy, b.side) for dx in shifts(on.width) for dy in shifts(on.height)]


def domain(squares: Squares, wrap_x: bool, wrap_y: bool) -> Domain:
    """The smallest rectangle around the squares, with opposite sides joined as asked."""
    deepest = depth(squares)
    cells = [box(s, deepest) for s in squares]
    width = max((b.x + b.side for b in cells), default=1) - min((b.x for b in cells), default=0)
    height = max((b.y + b.side for b in cells), default=1) - min((b.y for b in cells), default=0)
    return Domain(deepest, width if wrap_x else 0, height if wrap_y else 0)


def wrapped(contact: Callable[[Box, Box], bool], on: Domain) -> Adjacency:
    """One square is in contact with a copy of the other. No square is its own neighbor."""
    return lambda a, b: a != b and any(contact(box(a, on.depth), copy) for copy in copies(b, on))


def is_balanced(
    squares: Squares, contact: Callable[[Box, Box], bool], wrap_x: bool, wrap_y: bool
) -> bool:
    """Neighbors are within a factor of two in size, across periodic sides too."""
    return trees.is_balanced(squares, wrapped(contact, domain(squares, wrap_x, wrap_y)))
