"""A heuristic for five colors under corner adjacency: remove the sixth color by local repair.

Whether five always suffice is the paper's open problem, and the repair is not known to end. So it
has a budget that is linear in the graph, and gives back the six-coloring if that runs out.
"""

from quadcolor.algorithms.even import color_count
from quadcolor.algorithms.flat import NONE, Graph, Ints, Tree, blank, filled
from quadcolor.algorithms.graph import degree_of, neighbors_of
from quadcolor.algorithms.meaning import colors_graph, lists_of, uses_at_most
from quadcolor.algorithms.neighbors import neighbor_graph
from quadcolor.algorithms.six import is_proper_six_coloring, six
from quadcolor.algorithms.smallest_last import smallest_last
from quadcolor.contracts import ensure, require

BUDGET = 64  # visits for each vertex and each entry of the neighbor lists


def _weighs_least(
    graph: Graph, colors: Ints, placed: Ints, v: int, load: Ints, result: int
) -> bool:
    neighbors = lists_of(graph)[v]
    loads = [sum(1 + placed[w] for w in neighbors if colors[w] == c) for c in range(len(load))]
    return result == loads.index(min(loads))


@ensure(_weighs_least)
def lightest_color(graph: Graph, colors: Ints, placed: Ints, v: int, load: Ints) -> int:
    """The color whose holders around v weigh least, the lowest among equals.

    A vertex weighs one more than the number of times it has been placed. `load` is scratch space,
    with an entry for each color that is allowed.
    """
    for color in range(len(load)):
        load[color] = 0
    for w in neighbors_of(graph, v):
        if colors[w] != NONE:
            load[colors[w]] += 1 + placed[w]
    lightest = 0
    for color in range(1, len(load)):
        if load[color] < load[lightest]:
            lightest = color
    return lightest


def _starts_proper(graph: Graph, colors: Ints, bound: int) -> bool:
    return colors_graph(graph, colors) and bound > 0


def _stays_proper(graph: Graph, result: Ints) -> bool:
    return colors_graph(graph, result)


def _succeeds_or_changes_nothing(colors: Ints, bound: int, result: Ints) -> bool:
    if uses_at_most(colors, bound):
        return list(result) == list(colors)
    return uses_at_most(result, bound) or list(result) == list(colors)


def _succeeds_where_greed_would(graph: Graph, colors: Ints, bound: int, result: Ints) -> bool:
    rows = zip(colors, lists_of(graph), strict=True)
    return uses_at_most(result, bound) or any(c >= bound <= len(ws) for c, ws in rows)


@require(_starts_proper)
@ensure(_stays_proper)
@ensure(_succeeds_or_changes_nothing)
@ensure(_succeeds_where_greed_would)
def repair(graph: Graph, colors: Ints, bound: int) -> Ints:
    """Uncolor what has a color of `bound` or more. Place each again, pushing out what clashes."""
    new, placed, load = colors.copy(), filled(len(colors), 0), blank(bound)
    waiting, count = blank(len(colors)), 0  # a stack of the vertices with no color
    for v in range(len(colors)):
        if new[v] >= bound:
            new[v], waiting[count] = NONE, v
            count += 1
    budget = BUDGET * (len(colors) + len(graph.neighbor))
    while count > 0 and budget > 0:
        count -= 1
        v = waiting[count]
        new[v] = lightest_color(graph, new, placed, v, load)
        placed[v] += 1
        for w in neighbors_of(graph, v):
            if new[w] == new[v]:
                new[w], waiting[count] = NONE, w
                count += 1
        budget -= 1 + degree_of(graph, v)
    return new if count == 0 else colors


def _counts_one_level(tree: Tree, result: bool) -> bool:
    return result == (len(set(tree.level)) <= 1)


@ensure(_counts_one_level)
def is_uniform(tree: Tree) -> bool:
    """All the squares are the same size."""
    s = 1
    while s < len(tree.level) and tree.level[s] == tree.level[0]:
        s += 1
    return s >= len(tree.level)


def _keeps_four_on_a_grid(tree: Tree, result: Ints) -> bool:
    return len(set(tree.level)) > 1 or uses_at_most(result, 4)


def _leaves_four_colors_alone(tree: Tree, result: Ints) -> bool:
    return not uses_at_most(six(tree), 4) or list(result) == list(six(tree))


@ensure(is_proper_six_coloring)
@ensure(_leaves_four_colors_alone)
@ensure(_keeps_four_on_a_grid)
def five(tree: Tree) -> Ints:
    """The coloring of `six`, repaired to five colors if the budget allows."""
    graph = neighbor_graph(tree, True)
    colors = smallest_last(graph)
    if is_uniform(tree) and color_count(colors) > 4:  # as on a grid with an odd side
        for s in range(len(colors)):
            colors[s] = 2 * (tree.y[s] & 1) + (tree.x[s] & 1)
    return repair(graph, colors, 5)
