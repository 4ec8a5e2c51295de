"""Hanging adjacency: two cells write to the same node once hanging nodes are resolved."""

from collections.abc import Callable
from functools import cache

from quadcolor_spec.boxes import Box
from quadcolor_spec.periodic import Domain, copies
from quadcolor_spec.squares import Adjacency, Square, Squares, box

Point = tuple[int, int]


def corners(b: Box) -> list[Point]:
    """The four corners of a box."""
    return [(x, y) for x in (b.x, b.x + b.side) for y in (b.y, b.y + b.side)]


def ends_of_side_around(point: Point, b: Box) -> list[Point]:
    """The two ends of the side of b that has the point strictly inside it, if one does."""
    x, y = point
    if x in [b.x, b.x + b.side] and b.y < y < b.y + b.side:
        return [(x, b.y), (x, b.y + b.side)]
    if y in [b.y, b.y + b.side] and b.x < x < b.x + b.side:
        return [(b.x, y), (b.x + b.side, y)]
    return []


def node_at(point: Point, on: Domain) -> Point:
    """Points that are a period apart are one node."""
    x, y = point
    return x if on.width == 0 else x % on.width, y if on.height == 0 else y % on.height


def writes_to(squares: Squares, on: Domain) -> Callable[[Square], list[Point]]:
    """The nodes that a cell writes: its corners, but for one that hangs, the side's ends."""
    cells = [copy for s in squares for copy in copies(s, on)]

    @cache
    def resolve(point: Point) -> list[Point]:
        ends = [end for b in cells for end in ends_of_side_around(point, b)]
        return [node for end in ends for node in resolve(end)] if ends else [node_at(point, on)]

    @cache
    def nodes(s: Square) -> list[Point]:
        return [node for corner in corners(box(s, on.depth)) for node in resolve(corner)]

    return nodes


def written_nodes(squares: Squares, on: Domain) -> dict[Square, set[Point]]:
    """The same for each cell, with no repeats."""
    nodes = writes_to(squares, on)
    return {s: set(nodes(s)) for s in squares}


def share_node(squares: Squares, on: Domain) -> Adjacency:
    """Hanging adjacency among these squares. Unlike the others, it depends on all of them."""
    nodes = writes_to(squares, on)
    return lambda a, b: a != b and any(node in nodes(b) for node in nodes(a))
