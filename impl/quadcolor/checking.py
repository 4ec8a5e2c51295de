"""Judge colors: those that quadcolor is about to hand out, and those that a user brings."""

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.adjacency import Adjacency, Conflicts, Periodic, sorted_pairs
from quadcolor.algorithms.check import check, check_graph
from quadcolor.algorithms.flat import Graph
from quadcolor.engine import Array, run, work_on
from quadcolor.errors import CheckError, InputError
from quadcolor.integers import Integers, integer_column
from quadcolor.quadtree import Quadtree, as_given, ordered

ANY_COLOR = 2**63 - 1


def _faults(
    tree: Quadtree, colors: Integers, conflicts: Conflicts, highest: int, graph: Graph | None
) -> Integers:
    """The rows (i, j) of each clash, and (i, i) of each color out of range. Colors are in Z-order.

    Hanging nodes and seams only add conflicts, so the check on the tree applies to them too.
    """
    order = ordered(tree)
    found = [order.run(check, colors, conflicts.adjacency != "edge", highest)]
    if not conflicts.in_the_paper:
        graph = graph or conflicts.graph(tree)
        found.append(run(work_on(graph), check_graph, graph, colors))
    first, second = (order.rows_of(np.concatenate(parts)) for parts in zip(*found, strict=True))
    return sorted_pairs(first, second)


def approved(
    tree: Quadtree, colors: Array, conflicts: Conflicts, bound: int, graph: Graph | None = None
) -> Integers:
    """Colors in Z-order, put in the order of the rows if they are proper and below the bound."""
    if len(colors) != len(tree):
        raise CheckError(f"there are {len(colors):,} colors for {len(tree):,} squares")
    wide = np.asarray(colors, np.int64)
    faults, by_row = _faults(tree, wide, conflicts, bound - 1, graph), ordered(tree).by_row(wide)
    if len(faults) == 0:
        return by_row
    i, j = faults[0].tolist()
    if i == j:
        problem = f"{as_given(tree, i)} has color {by_row[i]}, which is not from 0 to {bound - 1}"
        raise CheckError(problem, [i])
    squares = f"{as_given(tree, i)} and {as_given(tree, j)}"
    raise CheckError(f"{squares} both have color {by_row[i]} under {conflicts}", [i, j])


def checked_colors(colors: ArrayLike, count: int | None = None) -> Integers:
    """Colors as an array: none negative, and one for each of `count` rows."""
    array = integer_column("color", colors)
    if count is not None and len(array) != count:
        raise InputError(f"there are {len(array):,} colors for {count:,} squares")
    if array.min(initial=0) < 0:
        row = int(np.argmax(array < 0))
        raise InputError(f"color is {array[row]}, but colors count from 0", [row])
    return array


def clashes(
    tree: Quadtree,
    colors: ArrayLike,
    adjacency: Adjacency = "corner",
    *,
    periodic: Periodic | None = None,
) -> Integers:
    """The rows (i, j) of the neighbors that have the same color. A proper coloring has none."""
    in_z_order = ordered(tree).by_square(checked_colors(colors, len(tree)))
    return _faults(tree, in_z_order, Conflicts(adjacency, periodic), ANY_COLOR, None)
