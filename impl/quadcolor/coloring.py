"""Color a mesh."""

import numpy as np
from numpy.typing import ArrayLike

from quadcolor import kernel_calls
from quadcolor.algorithms.meaning import conflict
from quadcolor.checking import checked_colors
from quadcolor.contracts import beyond_crosshair, ensure
from quadcolor.errors import notice
from quadcolor.integers import Integers
from quadcolor.option_types import ALGORITHMS, Adjacency, Algorithm, Periodic, Request
from quadcolor.quadtree import Quadtree, ordered, require_tree
from quadcolor.tree_verdicts import accept_verdict
from quadcolor_spec.coloring import is_proper

HEURISTICS = ("five", "sweep5")  # which seek five colors


def colors_and_algorithm(tree: Quadtree, request: Request) -> tuple[Integers, str]:
    """Give the checked colors in row order, and the name of the algorithm that found them."""
    found = kernel_calls.color_mesh(ordered(tree), request)
    accept_verdict(found.verdict, tree, request)
    algorithm = ALGORITHMS[found.algorithm]
    if algorithm in HEURISTICS and found.colors.max(initial=0) == 5:
        notice(
            f"the heuristic {algorithm} used up its budget, so this coloring has six colors; "
            "quadcolor chromatic can tell whether five suffice"
        )
    return found.colors, algorithm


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
    """Color the squares so that neighbors differ. Every result is checked before it is returned.

    Parameters:
        tree: The mesh.
        adjacency: Which squares must differ. Under "edge" they share part of a side, and under
            "corner" they share at least a point. "hanging" is for an assembly that resolves
            hanging nodes, which are corners that lie inside a side of a larger square: squares
            differ if they then write to a common node. The default is "edge" for the algorithms
            "three" and "four", and "corner" otherwise.
        algorithm: "three" (balanced trees only), "four" and "six" are the paper's Theorems 1, 2
            and 5. "sweep" also uses six colors at most. "five" and "sweep5" promise six colors
            and seek five. "auto" takes the best bound that applies.
        periodic: "x", "y" or "xy", for a domain that wraps around. Opposite sides of the smallest
            rectangle around the squares are joined along those axes.
        even: Move squares from large color classes to small ones, with no new color.
        distance: At 2, squares that have a neighbor in common conflict too.

    Returns:
        An int64 color from 0 for each row. With "hanging", `periodic` or `distance=2`, only "auto"
        applies, and the number of colors has no promised bound.

    Raises:
        InputError: The options are not valid together, the mesh has too many conflicts, or
            "three" was given an unbalanced mesh.
        CheckError: The result failed quadcolor's own check.

    Example:
        >>> grid = Quadtree.from_leaves([1, 1, 1, 1], [0, 1, 0, 1], [0, 0, 1, 1])
        >>> color(grid, algorithm="sweep").tolist(), color(grid, "edge").tolist()
        ([0, 2, 1, 3], [1, 0, 0, 2])
    """
    require_tree(tree)
    return colors_and_algorithm(tree, Request(adjacency, periodic, distance, algorithm, even))[0]


def color_classes(colors: ArrayLike) -> list[Integers]:
    """Group rows by their color.

    Parameters:
        colors: A whole number for each row.

    Returns:
        For each color in use, lowest first, an array of its rows in ascending order.

    Raises:
        InputError: `colors` is not a flat sequence of whole numbers.

    Example:
        >>> [rows.tolist() for rows in color_classes([1, 0, 1, 2])]
        [[1], [0, 2], [3]]
    """
    array = checked_colors(colors)
    rows = np.argsort(array, kind="stable")
    return np.split(rows, np.flatnonzero(np.diff(array[rows])) + 1) if len(rows) else []
