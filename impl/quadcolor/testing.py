"""Hypothesis strategies for meshes, and the contract of a coloring function. Needs [verify].

Every strategy draws a `Quadtree` with its rows in any order, and shrinks toward small ones.
"""

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING

import icontract
import numpy as np
from numpy.typing import ArrayLike

from quadcolor.adjacency import Adjacency, Conflicts, Periodic
from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import optional
from quadcolor.measures import Contact
from quadcolor.quadtree import Quadtree
from quadcolor_spec import coloring
from quadcolor_spec.squares import ROOT, Square, children, share_edge, touch
from quadcolor_spec.trees import enclosing_tree

if TYPE_CHECKING:
    from hypothesis import strategies as st
else:
    st = optional("hypothesis.strategies", "quadcolor.testing", "verify")

__all__ = ["balanced_trees", "coloring_contract", "deep_subsets", "meshes", "subsets", "trees"]

ColoringFunction = Callable[[Quadtree], ArrayLike]


def _grown(
    draw: st.DrawFn, root: Square, max_splits: int, balance: Contact | None = None
) -> list[Square]:
    leaves = [root]
    adjacent = touch if balance == "corner" else share_edge

    def split(s: Square) -> None:
        while balance and (big := [t for t in leaves if t.level < s.level and adjacent(s, t)]):
            split(big[0])
        leaves.remove(s)
        leaves.extend(children(s))

    for _ in range(draw(st.integers(0, max_splits))):
        s = leaves[draw(st.integers(0, len(leaves) - 1))]
        if s.level < MAX_LEVEL:
            split(s)
    return leaves


def _shuffled(draw: st.DrawFn, squares: list[Square]) -> Quadtree:
    return Quadtree.from_squares(draw(st.permutations(squares)))


def _some_of(draw: st.DrawFn, squares: list[Square]) -> list[Square]:
    return [s for s in squares if draw(st.integers(0, 3))]


@st.composite
def trees(draw: st.DrawFn, max_splits: int = 16) -> Quadtree:
    """Complete quadtrees, most of them unbalanced."""
    return _shuffled(draw, _grown(draw, ROOT, max_splits))


@st.composite
def balanced_trees(draw: st.DrawFn, max_splits: int = 8, adjacency: Contact = "edge") -> Quadtree:
    """Complete, balanced quadtrees. The splits that balance forces are not counted."""
    return _shuffled(draw, _grown(draw, ROOT, max_splits, adjacency))


@st.composite
def subsets(draw: st.DrawFn, max_splits: int = 16) -> Quadtree:
    """Partial covers, the empty one too."""
    return _shuffled(draw, _some_of(draw, _grown(draw, ROOT, max_splits)))


@st.composite
def deep_subsets(draw: st.DrawFn, max_splits: int = 6) -> Quadtree:
    """A small tree that reaches down to about level 60, and squares of any size that touch it."""
    level = draw(st.integers(MAX_LEVEL - 4, MAX_LEVEL - 1))

    def position() -> int:  # beside a grid line of some shallower level
        shift = draw(st.integers(0, level))
        line = draw(st.integers(0, 2 ** (level - shift))) << shift
        return int(min(max(line - draw(st.integers(0, 1)), 0), 2**level - 1))

    root = Square(level, position(), position())
    around = sorted(s for s in enclosing_tree([root]) if touch(s, root))
    return _shuffled(draw, _grown(draw, root, max_splits) + _some_of(draw, around))


def meshes() -> st.SearchStrategy[Quadtree]:
    """Any of the four kinds."""
    return st.one_of(trees(), balanced_trees(), subsets(), deep_subsets())


def coloring_contract(
    adjacency: Adjacency = "corner", *, at_most: int | None = None, periodic: Periodic | None = None
) -> Callable[[ColoringFunction], ColoringFunction]:
    """Hold a function from a `Quadtree` to colors to the spec: proper, and within the bound.

    This contract is always on. A breach raises `icontract.ViolationError`.
    """
    conflicts = Conflicts(adjacency, periodic)

    def breach(tree: Quadtree, colors: ArrayLike) -> str | None:
        array = np.asarray(colors)
        if array.shape != (len(tree),) or (len(tree) > 0 and array.dtype.kind not in "iu"):
            return f"{len(tree)} integers are needed, not {array!r}"
        color = dict(zip(tree, array.tolist(), strict=True))
        if not coloring.uses_at_most(color, 2**63 if at_most is None else at_most):
            return f"the colors {sorted(set(color.values()))} are not all within the bound"
        clashes = coloring.clashes(color, conflicts.by_definition(tree))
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
