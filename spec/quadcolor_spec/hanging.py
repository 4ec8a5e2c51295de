"""Hanging adjacency: two cells write to the same node once hanging nodes are resolved."""

from functools import cache
from itertools import product

from quadcolor_spec.boxes import Box
from quadcolor_spec.periodic import Domain
from quadcolor_spec.squares import Adjacency, Square, Squares, box

Point = tuple[int, int]


def corners(b: Box) -> list[Point]:
    """The four corners of a box."""
    return list(product((b.x, b.x + b.side), (b.y, b.y + b.side)))


def ends_of_side_around(point: Point, b: Box) -> list[Point]:
    """The two ends of the side of b that has the point strictly inside it, if one does."""
    x, y = point
    if x in (b.x, b.x + b.side) and b.y < y < b.y + b.side:
        return [(x, b.y), (x, b.y + b.side)]
    if y in (b.y, b.y + b.side) and b.x < x < b.x + b.side:
        return [(b.x, y), (b.x + b.side, y)]
    return []


def written_nodes(squares: Squares, on: Domain) -> dict[Square, set[Point]]:
    """The nodes that each cell writes: its corners, but for one that hangs, the side's ends."""
    cells = [copy for s in squares for copy in on.copies(s)]

    @cache
    def resolve(point: Point) -> set[Point]:
        ends = [end for b in cells for end in ends_of_side_around(point, b)]
        if ends:
            return {node for end in ends for node in resolve(end)}
        x, y = point
        return {(x % on.width if on.width else x, y % on.height if on.height else y)}

    return {s: {node for c in corners(box(s, on.depth)) for node in resolve(c)} for s in squares}


def share_node(squares: Squares, on: Domain) -> Adjacency:
    """Hanging adjacency among these squares. Unlike the others, it depends on all of them."""
    nodes = written_nodes(squares, on)
    return lambda a, b: a != b and not nodes[a].isdisjoint(nodes[b])
