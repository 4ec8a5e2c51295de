"""Even out the sizes of the color classes, with no new color and no clash."""

from quadcolor.algorithms.colors import contracts
from quadcolor.algorithms.colors.palette import color_count
from quadcolor.algorithms.flat import Graph, Ints, filled
from quadcolor.contracts import ensure, require


def class_sizes(colors: Ints) -> Ints:
    """How many vertices have each color."""
    size = filled(color_count(colors), 0)
    for color in colors:
        size[color] += 1
    return size


def mark_around(graph: Graph, colors: Ints, v: int, is_taken: Ints, mark: int) -> None:
    """Put this mark on the color of each neighbor of v."""
    for k in range(graph.start[v], graph.start[v + 1]):
        is_taken[colors[graph.neighbor[k]]] = mark


def smallest_free(size: Ints, is_taken: Ints, own: int) -> int:
    """The smallest class that is in use and not taken: its own among equals, or else the lowest."""
    best = own
    for color in range(len(size)):
        if is_taken[color] == 0 and size[color] > 0 and size[color] < size[best]:
            best = color
    return best


@require(contracts.starts_proper_on_the_graph)
@ensure(contracts.stays_proper_with_the_same_colors)
@ensure(contracts.is_no_less_even)
@ensure(contracts.no_move_would_help)
def even_out(graph: Graph, colors: Ints) -> Ints:
    """Move each vertex to the smallest class that it can join, until no move evens anything out.

    Each move lowers the sum of the squared class sizes, so the passes come to an end.
    """
    new, size = colors.copy(), class_sizes(colors)
    is_taken, moved = filled(len(size), 0), True
    while moved:
        moved = False
        for v in range(len(new)):
            own = new[v]
            mark_around(graph, new, v, is_taken, 1)
            best = smallest_free(size, is_taken, own)
            mark_around(graph, new, v, is_taken, 0)
            if size[best] + 1 < size[own]:
                size[own] -= 1
                size[best] += 1
                new[v], moved = best, True
    return new
