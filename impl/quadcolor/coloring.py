"""Choose an algorithm, refuse it where its theorem does not apply, and run it."""

from collections.abc import Callable
from typing import Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.adjacency import Adjacency, Conflicts, Periodic
from quadcolor.algorithms.even import even_out
from quadcolor.algorithms.five import five
from quadcolor.algorithms.flat import Ints, Tree
from quadcolor.algorithms.four import four
from quadcolor.algorithms.grid import by_parity, is_uniform
from quadcolor.algorithms.six import six
from quadcolor.algorithms.smallest_last import smallest_last
from quadcolor.algorithms.sweep import sweep
from quadcolor.algorithms.sweep5 import sweep5
from quadcolor.algorithms.three import three
from quadcolor.algorithms.unbalanced import unbalanced_pairs
from quadcolor.checking import approved, checked_colors
from quadcolor.contracts import beyond_crosshair, ensure
from quadcolor.engine import run, work_on
from quadcolor.errors import InputError, notice, one_of
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, as_given, demand_tree, ordered
from quadcolor_spec.coloring import is_proper

Algorithm = Literal["auto", "three", "four", "five", "six", "sweep", "sweep5"]


class Method(NamedTuple):
    """An algorithm, and what it promises."""

    function: Callable[[Tree], Ints]
    adjacency: Adjacency
    bound: int


METHODS = {
    "three": Method(three, "edge", 3),
    "four": Method(four, "edge", 4),
    "five": Method(five, "corner", 6),
    "six": Method(six, "corner", 6),
    "sweep": Method(sweep, "corner", 6),
    "sweep5": Method(sweep5, "corner", 6),
}
HEURISTICS = ("five", "sweep5")  # which seek five colors
ANY_GRAPH = "smallest-last"


class Plan(NamedTuple):
    """What `auto` and a missing adjacency came to for one mesh."""

    algorithm: str
    conflicts: Conflicts


def plan(
    tree: Quadtree, adjacency: Adjacency | None, algorithm: Algorithm, periodic: Periodic | None
) -> Plan:
    """Settle what to run, or say why the request cannot be met."""
    demand_tree(tree)
    one_of("algorithm", algorithm, get_args(Algorithm))
    if adjacency is None:
        adjacency = "corner" if algorithm == "auto" else METHODS[algorithm].adjacency
    conflicts = Conflicts(adjacency, periodic)
    if not conflicts.in_the_paper:
        if algorithm != "auto":
            problem = f"the bound of {algorithm} does not hold under {conflicts}"
            raise InputError(f"{problem}; use auto, which promises only a proper coloring")
        return Plan(ANY_GRAPH, conflicts)
    if adjacency == "corner":
        if algorithm in ("three", "four"):
            problem = f"{algorithm} keeps apart only squares that share an edge"
            raise InputError(f"{problem}; for corner adjacency use five, six or sweep")
        return Plan("five" if algorithm == "auto" else algorithm, conflicts)
    if algorithm not in ("auto", "three"):
        return Plan(algorithm, conflicts)
    small, large = ordered(tree).run(unbalanced_pairs, False)
    if len(small) > 0 and algorithm == "three":
        raise _unbalanced(tree, sorted(ordered(tree).rows_of([small[0], large[0]]).tolist()))
    return Plan("four" if len(small) > 0 else "three", conflicts)


def _unbalanced(tree: Quadtree, rows: list[int]) -> InputError:
    a, b = (as_given(tree, row) for row in rows)
    return InputError(
        f"three needs a balanced mesh, but {a} and {b} share an edge and differ by "
        f"{abs(a[0] - b[0])} levels; use four, or balance the mesh first",
        rows,
    )


def _is_an_even_grid(tree: Quadtree) -> bool:
    """Equal squares fill a rectangle with even sides, so parity serves across its seams."""
    if len(tree) == 0 or not ordered(tree).run(is_uniform):
        return False
    width, height = (int(np.ptp(column)) + 1 for column in (tree.x, tree.y))
    return width * height == len(tree) and width % 2 == height % 2 == 0


def carry_out(tree: Quadtree, chosen: Plan, even: bool) -> Integers:
    """The colors in row order, once they have passed the check."""
    algorithm, conflicts = chosen
    graph = None
    if algorithm == ANY_GRAPH:
        graph = conflicts.graph(tree)
        colors, bound = run(work_on(graph), smallest_last, graph), len(tree)
        if conflicts.periodic and colors.max(initial=0) >= 4 and _is_an_even_grid(tree):
            colors, bound = ordered(tree).run(by_parity), 4
    else:
        colors, bound = ordered(tree).run(METHODS[algorithm].function), METHODS[algorithm].bound
    if even:
        approved(tree, colors, conflicts, bound, graph)  # evening out takes a proper coloring
        graph = graph or conflicts.graph(tree)
        colors = run(work_on(graph), even_out, graph, colors)
    result = approved(tree, colors, conflicts, bound, graph)
    if algorithm in HEURISTICS and colors.max(initial=0) == 5:
        notice(
            f"the heuristic {algorithm} used up its budget, so this coloring has six colors; "
            "quadcolor chromatic can tell whether five suffice"
        )
    return result


def _is_proper_in_row_order(
    tree: Quadtree,
    adjacency: Adjacency | None,
    algorithm: Algorithm,
    periodic: Periodic | None,
    result: Integers,
) -> bool:
    adjacent = plan(tree, adjacency, algorithm, periodic).conflicts.by_definition(tree)
    return is_proper(dict(zip(tree, result.tolist(), strict=True)), adjacent)


@ensure(_is_proper_in_row_order)
@beyond_crosshair
def color(
    tree: Quadtree,
    adjacency: Adjacency | None = None,
    algorithm: Algorithm = "auto",
    *,
    periodic: Periodic | None = None,
    even: bool = False,
) -> Integers:
    """A color from 0 up for each row, so that neighbors differ.

    `auto` takes the best bound that applies: the heuristic `five` under corner adjacency, and
    `three` or else `four` under edge adjacency. An adjacency left out follows the algorithm.
    `even` then evens out the sizes of the classes. Every result is checked, and `CheckError` is
    raised in place of a wrong one.

    >>> grid = Quadtree.from_leaves([1, 1, 1, 1], [0, 1, 0, 1], [0, 0, 1, 1])
    >>> color(grid, algorithm="sweep").tolist(), color(grid, "edge").tolist()
    ([0, 2, 1, 3], [1, 0, 0, 2])
    """
    return carry_out(tree, plan(tree, adjacency, algorithm, periodic), even)


def color_classes(colors: ArrayLike) -> list[Integers]:
    """The rows of each color that is in use, lowest color first.

    >>> [rows.tolist() for rows in color_classes([1, 0, 1, 2])]
    [[1], [0, 2], [3]]
    """
    array = checked_colors(colors)
    rows = np.argsort(array, kind="stable")
    return np.split(rows, np.flatnonzero(np.diff(array[rows])) + 1) if len(rows) else []
