"""The contracts of the kernels in this folder, file by file."""

from collections.abc import Iterator

from quadcolor.algorithms.flat import (
    LOWER_RIGHT,
    NONE,
    UPPER_LEFT,
    DegreeLists,
    Elimination,
    Graph,
    Ints,
    Tree,
)
from quadcolor.algorithms.meaning import (
    coloring_of,
    colors_graph,
    fits_64_bits,
    is_proper,
    lists_from,
    lists_of,
    squares_of,
    uses_at_most,
)
from quadcolor_spec import coloring, squares, trees
from quadcolor_spec.coloring import least_color_not_in
from quadcolor_spec.squares import share_edge
from quadcolor_spec.trees import is_balanced

# three.py


def is_a_position(level: int, x: int, y: int) -> bool:
    return level >= 0 and x >= 0 and y >= 0


def is_the_formula(level: int, x: int, y: int, result: int) -> bool:
    sign = -1 if level % 2 else 1
    return result == (sign * (x + y + 1) - 1) % 3


def cannot_overflow(x: int, y: int) -> bool:
    return x >= 2**60 or y >= 2**60 or fits_64_bits(2 * (x + y) + 1)


def is_a_split(color: int, level: int, quadrant: int) -> bool:
    return 0 <= color < 3 and level >= 0 and UPPER_LEFT <= quadrant <= LOWER_RIGHT


def only_two_keep_the_color(color: int, quadrant: int, result: int) -> bool:
    return 0 <= result < 3 and (result == color) == (UPPER_LEFT < quadrant < LOWER_RIGHT)


def continues_the_pattern(color: int, level: int, quadrant: int, result: int) -> bool:
    """The pattern repeats every two levels and three columns, so a few parents stand for all."""
    return all(
        is_the_formula(level + 1, 2 * x + quadrant % 2, quadrant // 2, result)
        for x in range(3)
        if is_the_formula(level, x, 0, color)
    )


def is_proper_if_balanced(tree: Tree, result: Ints) -> bool:
    return is_proper(tree, result, share_edge) or not is_balanced(squares_of(tree))


def uses_three(result: Ints) -> bool:
    return uses_at_most(result, 3)


def agrees_with_the_closed_form(tree: Tree, result: Ints) -> bool:
    return all(is_the_formula(*s, c) for s, c in zip(squares_of(tree), result, strict=True))


# four.py


def is_the_least_of_four(a: int, b: int, c: int, result: int) -> bool:
    taken = (a, b, c)
    return 0 <= result < 4 and result not in taken and all(k in taken for k in range(result))


def splits_a_validly_colored_square(
    parent: int, quadrant: int, left: int, above: int, right: int, below: int
) -> bool:
    is_a_child = UPPER_LEFT <= quadrant <= LOWER_RIGHT
    return is_a_child and 0 <= parent < 4 and parent not in (left, above, right, below)


def differs_from_the_neighbors_that_it_touches(
    quadrant: int, left: int, above: int, right: int, below: int, result: int
) -> bool:
    outside = (right if quadrant % 2 else left), (below if quadrant // 2 else above)
    return 0 <= result < 4 and result not in outside


def keeps_the_parents_color_on_two(parent: int, quadrant: int, result: int) -> bool:
    return (result != parent) == (quadrant in (UPPER_LEFT, LOWER_RIGHT))


def is_a_node_or_none(color: Ints, node: int) -> bool:
    return NONE <= node < len(color)


def is_its_color_or_none(color: Ints, node: int, result: int) -> bool:
    return result == (color[node] if node >= 0 else NONE)


def is_a_proper_four_coloring(tree: Tree, result: Ints) -> bool:
    return is_proper(tree, result, squares.share_edge) and uses_at_most(result, 4)


def splits_as_in_the_paper(tree: Tree, result: Ints) -> bool:
    """Split one square at a time, largest first, and give two children the least free color."""
    color = {squares.ROOT: 0}
    for s in sorted(trees.splits(squares_of(tree))):
        upper_left, upper_right, lower_left, lower_right = squares.children(s)
        color[upper_right] = color[lower_left] = color.pop(s)
        for t in (upper_left, lower_right):
            others = coloring.neighbors(t, color, squares.share_edge)
            color[t] = coloring.least_color_not_in(color[other] for other in others)
    return coloring_of(tree, result).items() <= color.items()


# six.py


def removes_at_degree_five_at_most(tree: Tree) -> bool:
    touching = lists_from(len(tree.level), coloring.neighbor_pairs(squares_of(tree), squares.touch))
    return all(degree <= 5 for _, degree in _removals(touching))


# smallest_last.py


def _removals(neighbors: list[list[int]]) -> Iterator[tuple[int, int]]:
    """Each vertex as the greedy algorithm removes it, with the degree that it has then."""
    left = {v: set(around) for v, around in enumerate(neighbors)}  # the oldest comes first
    while left:
        v = min(left, key=lambda w: len(left[w]))
        yield v, len(left[v])
        for w in sorted(left.pop(v)):
            left[w] = left.pop(w) - {v}


def removes_least_degree_first_in_first_out(graph: Graph, result: Elimination) -> bool:
    return list(result.order) == [v for v, _ in _removals(lists_of(graph))]


def lists_the_neighbors_that_were_left(graph: Graph, result: Elimination) -> bool:
    lists = lists_of(graph)
    return lists_of(Graph(result.start, result.later)) == [
        [w for w in lists[v] if w in result.order[step:]] for step, v in enumerate(result.order)
    ]


def orders_every_vertex(removed: Elimination) -> bool:
    return sorted(removed.order) == list(range(len(removed.start) - 1))


def gives_the_least_free_color(removed: Elimination, result: Ints) -> bool:
    return [result[v] for v in removed.order] == [
        least_color_not_in(result[w] for w in left)
        for left in lists_of(Graph(removed.start, removed.later))
    ]


def colors_the_graph(graph: Graph, result: Ints) -> bool:
    return colors_graph(graph, result)


def uses_one_more_than_the_degree_of_removal(graph: Graph, result: Ints) -> bool:
    return uses_at_most(result, 1 + max((d for _, d in _removals(lists_of(graph))), default=0))


# degree_lists.py


def _members(lists: DegreeLists) -> list[list[int]]:
    """The vertices of each list, front to back, for as long as the links agree."""
    members = []
    for head in range(len(lists.degree), len(lists.after)):
        walk = [head]
        while lists.before[lists.after[walk[-1]]] == walk[-1] and lists.after[walk[-1]] != head:
            walk.append(lists.after[walk[-1]])
        closed = lists.after[walk[-1]] == head and lists.before[head] == walk[-1]
        members.append(walk[1:] if closed else [NONE])
    return members


def _list_all_but(lists: DegreeLists, absent: int) -> bool:
    return all(
        sorted(members) == [v for v, d in enumerate(lists.degree) if d == degree and v != absent]
        for degree, members in enumerate(_members(lists))
    )


def list_all(lists: DegreeLists) -> bool:
    """Each vertex that has not been removed is in the list for its degree, and in no other."""
    return _list_all_but(lists, NONE)


def list_all_but_it(lists: DegreeLists, v: int) -> bool:
    return _list_all_but(lists, v)


def _is_below(number: int, end: int) -> bool:
    return (number >= 0) & (number < end)  # with no branch, so that CrossHair meets it at once


def is_a_vertex(lists: DegreeLists, v: int) -> bool:
    return _is_below(v, len(lists.degree))


def has_a_list(lists: DegreeLists, degree: int) -> bool:
    return _is_below(degree, len(lists.after) - len(lists.degree))


def has_a_degree(lists: DegreeLists, v: int) -> bool:
    return has_a_list(lists, lists.degree[v])


def is_last_at_that_degree(lists: DegreeLists, v: int, degree: int) -> bool:
    return lists.degree[v] == degree and is_last_in_its_list(lists, v)


def is_last_in_its_list(lists: DegreeLists, v: int) -> bool:
    return _members(lists)[lists.degree[v]][-1:] == [v]


def is_at_the_front(lists: DegreeLists, degree: int, result: int) -> bool:
    return result == [*_members(lists)[degree], NONE][0]


def lists_every_vertex_in_order(graph: Graph, result: DegreeLists) -> bool:
    degrees = list(map(len, lists_of(graph)))
    return list(result.degree) == degrees and _members(result) == [
        [v for v, d in enumerate(degrees) if d == degree]
        for degree in range(max(degrees, default=0) + 1)
    ]
