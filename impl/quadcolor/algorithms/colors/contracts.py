"""The contracts of the kernels in this folder, file by file."""

from collections import Counter

from quadcolor.algorithms.flat import FOUND, NONE, Graph, Ints, Tree, Walk
from quadcolor.algorithms.meaning import (
    coloring_of,
    colors_graph,
    is_proper,
    lists_of,
    squares_of,
    uses_at_most,
)
from quadcolor.algorithms.paper.six import six
from quadcolor_spec import coloring, orders
from quadcolor_spec.coloring import degree, least_color_not_in
from quadcolor_spec.squares import touch

# sweep.py


def is_greedy_in_sweep_order(tree: Tree, result: Ints) -> bool:
    order = orders.sweep_order(squares_of(tree))
    return coloring_of(tree, result) == coloring.greedy_coloring(order, touch)


# five.py


def keeps_four_on_a_grid(tree: Tree, result: Ints) -> bool:
    return len(set(tree.level)) > 1 or uses_at_most(result, 4)


def leaves_four_colors_alone(tree: Tree, result: Ints) -> bool:
    return not uses_at_most(six(tree), 4) or list(result) == list(six(tree))


# repair.py


def adds_up_the_weights(walk: Walk, colors: Ints, weight: Ints, load: Ints) -> bool:
    found = walk.found[: walk.tally[FOUND]]
    return load == [sum(weight[t] for t in found if colors[t] == c) for c in range(len(load))]


def is_the_first_of_the_least(load: Ints, result: int) -> bool:
    return result == load.index(min(load))


def starts_proper(tree: Tree, colors: Ints, bound: int) -> bool:
    return stays_proper(tree, colors) and bound > 0


def stays_proper(tree: Tree, result: Ints) -> bool:
    return is_proper(tree, result, touch) and min(result, default=0) >= 0


def succeeds_or_changes_nothing(colors: Ints, bound: int, result: Ints) -> bool:
    if uses_at_most(colors, bound):
        return list(result) == list(colors)
    return uses_at_most(result, bound) or list(result) == list(colors)


def succeeds_where_greed_would(tree: Tree, colors: Ints, bound: int, result: Ints) -> bool:
    squares = squares_of(tree)
    rows = zip(colors, squares, strict=True)
    return uses_at_most(result, bound) or any(c >= bound <= degree(s, squares) for c, s in rows)


# grid.py


def counts_one_level(tree: Tree, result: bool) -> bool:
    return result == (len(set(tree.level)) <= 1)


def is_a_full_rectangle_with_even_sides(tree: Tree, result: bool) -> bool:
    width, height = (max(each, default=0) + 1 - min(each, default=0) for each in (tree.x, tree.y))
    is_full = len(set(tree.level)) == 1 and width * height == len(tree.level)
    return result == (is_full and width % 2 == height % 2 == 0)


def is_proper_if_uniform(tree: Tree, result: Ints) -> bool:
    return uses_at_most(result, 4) and (len(set(tree.level)) > 1 or is_proper(tree, result, touch))


# palette.py


def is_the_highest_plus_one(colors: Ints, result: int) -> bool:
    return result == max(colors, default=NONE) + 1


def leaves_a_color(taken: int) -> bool:
    return 0 <= taken < 2**6 - 1


def is_the_lowest_clear_bit(taken: int, result: int) -> bool:
    return result == least_color_not_in(c for c in range(6) if taken // 2**c % 2)


# even.py


def starts_proper_on_the_graph(graph: Graph, colors: Ints) -> bool:
    return colors_graph(graph, colors)


def stays_proper_with_the_same_colors(graph: Graph, colors: Ints, result: Ints) -> bool:
    return colors_graph(graph, result) and set(result) == set(colors)


def is_no_less_even(colors: Ints, result: Ints) -> bool:
    before, after = (sorted(Counter(c).values(), reverse=True) for c in (colors, result))
    return after <= before


def no_move_would_help(graph: Graph, result: Ints) -> bool:
    size = Counter(result)
    return all(
        size[result[v]] <= size[free] + 1
        for v, neighbors in enumerate(lists_of(graph))
        for free in set(size) - {result[w] for w in neighbors}
    )
