"""The smallest rectangle around the squares, which may wrap. Its sides can have any length."""

from quadcolor.algorithms.flat import Extent, Layout, Spans, Tree, Wide, blank_wide
from quadcolor.algorithms.tree.sort import deepest_level


def extent(level: Wide, position: Wide, depth: int, wraps: bool) -> Extent:
    """The extent along x or y, in squares of this depth."""
    first, end = 0 if len(level) == 0 else 1 << depth, 1
    for s in range(len(level)):
        first = min(first, position[s] << (depth - level[s]))
        end = max(end, (position[s] + 1) << (depth - level[s]))
    return Extent(first, end - 1, wraps)


def spans(level: Wide, position: Wide, depth: int, wraps: bool) -> Spans:
    """The spans along x or y."""
    whole = extent(level, position, depth, wraps)
    low, high = blank_wide(len(level)), blank_wide(len(level))
    for s in range(len(level)):
        low[s] = position[s] << (depth - level[s])
        high[s] = (position[s] + 1) << (depth - level[s])
    return Spans(low, high, whole.first, whole.last + 1 - whole.first if wraps else 0)


def layout_of(tree: Tree, wrap_x: bool, wrap_y: bool) -> Layout:
    """Where the squares lie."""
    depth = deepest_level(tree.level)
    x, y = spans(tree.level, tree.x, depth, wrap_x), spans(tree.level, tree.y, depth, wrap_y)
    return Layout(depth, x, y)
