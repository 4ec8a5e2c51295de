"""Even out the sizes of the color classes, with no new color and no clash."""

from collections import Counter

from quadcolor.algorithms.flat import NONE, Graph, Ints, filled
from quadcolor.algorithms.graph import neighbors_of
from quadcolor.algorithms.meaning import colors_graph, lists_of
from quadcolor.contracts import ensure, require


def _is_the_highest_plus_one(colors: Ints, result: int) -> bool:
    return result == max(colors, default=NONE) + 1


@ensure(_is_the_highest_plus_one)
def color_count(colors: Ints) -> int:
    """One more than the highest color."""
    count = 0
    for color in colors:
        count = max(count, color + 1)
    return count


def _starts_proper(graph: Graph, colors: Ints) -> bool:
    return colors_graph(graph, colors)


def _stays_proper_with_the_same_colors(graph: Graph, colors: Ints, result: Ints) -> bool:
    return colors_graph(graph, result) and set(result) == set(colors)


def _is_no_less_even(colors: Ints, result: Ints) -> bool:
    before, after = (sorted(Counter(c).values(), reverse=True) for c in (colors, result))
    return after <= before


def _no_move_would_help(graph: Graph, result: Ints) -> bool:
    size = Counter(result)
    return all(
        size[result[v]] <= size[free] + 1
        for v, neighbors in enumerate(lists_of(graph))
        for free in set(size) - {result[w] for w in neighbors}
    )


@require(_starts_proper)
@ensure(_stays_proper_with_the_same_colors)
@ensure(_is_no_less_even)
@ensure(_no_move_would_help)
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
