"""The squares of a quadtree, and contact between them as contact between their boxes."""

from collections.abc import Callable, Collection
from functools import lru_cache
from typing import NamedTuple

from quadcolor_spec import boxes
from quadcolor_spec.boxes import Box


class Square(NamedTuple):
    """The square in column x and row y, when the root is cut into 2**level of each."""

    level: int
    x: int
    y: int


Squares = Collection[Square]
Adjacency = Callable[[Square, Square], bool]

ROOT = Square(0, 0, 0)

# Enumerations ask about the same few pairs millions of times.
remembered = lru_cache(maxsize=1 << 18)


def is_square(s: Square) -> bool:
    """The square lies in the root."""
    return s.level >= 0 and 0 <= s.x < 2**s.level and 0 <= s.y < 2**s.level


def children(s: Square) -> list[Square]:
    """The upper left, upper right, lower left and lower right quarters."""
    return [Square(s.level + 1, 2 * s.x + i, 2 * s.y + j) for j in (0, 1) for i in (0, 1)]


def parent(s: Square) -> Square:
    """The square that was split to make s."""
    return Square(s.level - 1, s.x // 2, s.y // 2)


def ancestors(s: Square) -> list[Square]:
    """The parent, its parent, and so on up to the root."""
    return [Square(s.level - up, s.x // 2**up, s.y // 2**up) for up in range(1, s.level + 1)]


def box(s: Square, depth: int) -> Box:
    """The square measured in squares of level `depth`, which is its own level or a deeper one."""
    side = 2 ** (depth - s.level)
    return Box(s.x * side, s.y * side, side)


def as_boxes(a: Square, b: Square) -> tuple[Box, Box]:
    """Both squares in units of the smaller."""
    depth = max(a.level, b.level)
    return box(a, depth), box(b, depth)


@remembered
def overlap(a: Square, b: Square) -> bool:
    """The squares share some area: they are the same, or one lies in the other."""
    return boxes.overlap(*as_boxes(a, b))


@remembered
def touch(a: Square, b: Square) -> bool:
    """Corner adjacency: the squares share a vertex or a portion of an edge."""
    return boxes.touch(*as_boxes(a, b))


@remembered
def share_edge(a: Square, b: Square) -> bool:
    """Edge adjacency: the squares share a portion of an edge."""
    return boxes.share_edge(*as_boxes(a, b))


@remembered
def is_below(t: Square, s: Square) -> bool:
    """The top of t is at or under the bottom of s."""
    return boxes.is_below(*as_boxes(t, s))


@remembered
def is_right_of(t: Square, s: Square) -> bool:
    """The left side of t is at or beyond the right side of s."""
    return boxes.is_right_of(*as_boxes(t, s))


@remembered
def holds_upper_left_corner(t: Square, s: Square) -> bool:
    """The upper left corner of s is a point of t."""
    return boxes.holds_upper_left_corner(*as_boxes(t, s))
