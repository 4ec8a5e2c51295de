"""Hypothesis strategies for meshes, and the contract of a coloring function. Needs [verify].

Every strategy draws a `Quadtree` with its rows in any order, and shrinks toward small ones.
"""

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING

import icontract
import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.meaning import conflict
from quadcolor.errors import optional
from quadcolor.measures import Contact
from quadcolor.quadtree import Quadtree
from quadcolor.running.requests import Adjacency, Periodic, Request
from quadcolor.testing import strategies
from quadcolor_spec import coloring

if TYPE_CHECKING:
    from hypothesis import strategies as st
else:
    st = optional("hypothesis.strategies", "quadcolor.testing", "verify")

__all__ = ["balanced_trees", "coloring_contract", "deep_subsets", "meshes", "subsets", "trees"]

ColoringFunction = Callable[[Quadtree], ArrayLike]


def trees(max_splits: int = 16) -> st.SearchStrategy[Quadtree]:
    """Complete quadtrees, most of them unbalanced."""
    return strategies.trees(max_splits).map(Quadtree.from_squares)


def balanced_trees(max_splits: int = 8, adjacency: Contact = "edge") -> st.SearchStrategy[Quadtree]:
    """Complete, balanced quadtrees. The splits that balance forces are not counted."""
    return strategies.balanced_trees(max_splits, adjacency).map(Quadtree.from_squares)


def subsets(max_splits: int = 16) -> st.SearchStrategy[Quadtree]:
    """Partial covers, the empty one too."""
    return strategies.subsets(max_splits).map(Quadtree.from_squares)


def deep_subsets(max_splits: int = 6) -> st.SearchStrategy[Quadtree]:
    """A small tree that reaches down to about level 60, and squares of any size that touch it."""
    return strategies.deep_subsets(max_splits).map(Quadtree.from_squares)


def meshes() -> st.SearchStrategy[Quadtree]:
    """Any of the four kinds."""
    return strategies.meshes().map(Quadtree.from_squares)


def coloring_contract(
    adjacency: Adjacency = "corner",
    *,
    at_most: int | None = None,
    periodic: Periodic | None = None,
    distance: int = 1,
) -> Callable[[ColoringFunction], ColoringFunction]:
    """Hold a function from a `Quadtree` to colors to the spec: proper, and within the bound.

    This contract is always on. A breach raises `icontract.ViolationError`.
    """
    options = Request(adjacency, periodic, distance).options

    def breach(tree: Quadtree, colors: ArrayLike) -> str | None:
        array = np.asarray(colors)
        if array.shape != (len(tree),) or (len(tree) > 0 and array.dtype.kind not in "iu"):
            return f"{len(tree)} integers are needed, not {array!r}"
        color = dict(zip(tree, array.tolist(), strict=True))
        if not coloring.uses_at_most(color, 2**63 if at_most is None else at_most):
            return f"the colors {sorted(set(color.values()))} are not all within the bound"
        clashes = coloring.clashes(color, conflict(list(tree), options))
        return "{} and {} have the same color".format(*clashes[0]) if clashes else None

    def decorate(function: ColoringFunction) -> ColoringFunction:
        @wraps(function)
        def checked(tree: Quadtree) -> ArrayLike:
            colors = function(tree)
            if problem := breach(tree, colors):
                raise icontract.ViolationError(f"{problem}, on {list(map(tuple, tree))}")
            return colors

        return checked

    return decorate
