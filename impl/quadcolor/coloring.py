"""Color a mesh."""

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.entries.color_mesh import color_mesh
from quadcolor.algorithms.meaning import conflict
from quadcolor.calls import ask
from quadcolor.checking import checked_colors
from quadcolor.contracts import beyond_crosshair, ensure
from quadcolor.errors import notice
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, demand_tree
from quadcolor.running.requests import ALGORITHMS, Adjacency, Algorithm, Periodic, Request
from quadcolor_spec.coloring import is_proper

HEURISTICS = ("five", "sweep5")  # which seek five colors


def colors_and_algorithm(tree: Quadtree, request: Request) -> tuple[Integers, str]:
    """The checked colors in row order, and what `auto` came to."""
    _, number, colors = ask(tree, color_mesh, request)
    if (algorithm := ALGORITHMS[number]) in HEURISTICS and colors.max(initial=0) == 5:
        notice(
            f"the heuristic {algorithm} used up its budget, so this coloring has six colors; "
            "quadcolor chromatic can tell whether five suffice"
        )
    return colors, algorithm


def _is_proper_in_row_order(
    tree: Quadtree,
    adjacency: Adjacency | None,
    algorithm: Algorithm,
    periodic: Periodic | None,
    distance: int,
    result: Integers,
) -> bool:
    adjacent = conflict(list(tree), Request(adjacency, periodic, distance, algorithm).options)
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
    distance: int = 1,
) -> Integers:
    """A color from 0 up for each row, so that neighbors differ.

    `auto` takes the best bound that applies: the heuristic `five` under corner adjacency, and
    `three` or else `four` under edge adjacency. An adjacency left out follows the algorithm.
    At `distance` 2, squares with a neighbor in common differ too.
    `even` then evens out the sizes of the classes. Every result is checked, and `CheckError` is
    raised in place of a wrong one.

    >>> grid = Quadtree.from_leaves([1, 1, 1, 1], [0, 1, 0, 1], [0, 0, 1, 1])
    >>> color(grid, algorithm="sweep").tolist(), color(grid, "edge").tolist()
    ([0, 2, 1, 3], [1, 0, 0, 2])
    """
    demand_tree(tree)
    return colors_and_algorithm(tree, Request(adjacency, periodic, distance, algorithm, even))[0]


def color_classes(colors: ArrayLike) -> list[Integers]:
    """The rows of each color that is in use, lowest color first.

    >>> [rows.tolist() for rows in color_classes([1, 0, 1, 2])]
    [[1], [0, 2], [3]]
    """
    array = checked_colors(colors)
    rows = np.argsort(array, kind="stable")
    return np.split(rows, np.flatnonzero(np.diff(array[rows])) + 1) if len(rows) else []
