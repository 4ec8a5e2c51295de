"""Contact between two boxes on the integer grid. x grows to the right and y downward.

Everything here is linear arithmetic, so a solver can prove statements about boxes of every size.
"""

from typing import NamedTuple


class Box(NamedTuple):
    """A closed square, given by its upper left corner and its side."""

    x: int
    y: int
    side: int


def shared_width(a: Box, b: Box) -> int:
    """The length that the boxes share along x: zero if they just meet, negative across a gap."""
    return min(a.x + a.side, b.x + b.side) - max(a.x, b.x)


def shared_height(a: Box, b: Box) -> int:
    """The same along y."""
    return min(a.y + a.side, b.y + b.side) - max(a.y, b.y)


def overlap(a: Box, b: Box) -> bool:
    """The boxes share some area."""
    return shared_width(a, b) > 0 and shared_height(a, b) > 0


def touch(a: Box, b: Box) -> bool:
    """Corner adjacency: the boxes share a point, but no area."""
    return min(shared_width(a, b), shared_height(a, b)) == 0


def share_edge(a: Box, b: Box) -> bool:
    """Edge adjacency: the boxes touch along a portion of an edge."""
    return touch(a, b) and max(shared_width(a, b), shared_height(a, b)) > 0


def is_below(t: Box, s: Box) -> bool:
    """The top of t is at or under the bottom of s."""
    return t.y >= s.y + s.side


def is_right_of(t: Box, s: Box) -> bool:
    """The left side of t is at or beyond the right side of s."""
    return t.x >= s.x + s.side


def holds_upper_left_corner(t: Box, s: Box) -> bool:
    """The upper left corner of s is a point of t."""
    return t.x <= s.x <= t.x + t.side and t.y <= s.y <= t.y + t.side
