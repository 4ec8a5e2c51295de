"""Even out the sizes of the color classes, with no new color and no clash."""

from quadcolor.algorithms.flat import NONE, Graph, Ints, filled
from quadcolor.algorithms.graph import neighbors_of
from quadcolor.algorithms.palette import color_count
from quadcolor.contracts import ensure, require
from quadcolor.contracts import even as promise


@require(promise.starts_proper)
@ensure(promise.stays_proper_with_the_same_colors)
@ensure(promise.is_no_less_even)
@ensure(promise.no_move_would_help)
def even_out(graph: Graph, colors: Ints) -> Ints:
    """Move each vertex to the smallest class that it can join, until no move evens anything out.

    Each move lowers the sum of the squared class sizes, so the passes come to an end.
    """
    new, size = colors.copy(), filled(color_count(colors), 0)
    for color in colors:
        size[color] += 1
    moved = True
    while moved:
        moved = False
        seen_by = filled(len(size), NONE)  # of each color: who last saw it on a neighbor
        for v in range(len(new)):
            for w in neighbors_of(graph, v):
                seen_by[new[w]] = v
            best = new[v]
            for color in range(len(size)):
                if seen_by[color] != v and 0 < size[color] < size[best]:
                    best = color
            if size[best] + 1 < size[new[v]]:
                size[new[v]] -= 1
                size[best] += 1
                new[v] = best
                moved = True
    return new
