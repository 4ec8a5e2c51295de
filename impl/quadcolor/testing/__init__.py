"""Hypothesis strategies for meshes, and the contract of a coloring function. Needs [verify].

Every strategy draws a `Quadtree` with its rows in any order, and shrinks toward small ones.
"""

from typing import TYPE_CHECKING

from quadcolor.errors import optional
from quadcolor.measures import Contact
from quadcolor.quadtree import Quadtree
from quadcolor.testing import strategies
from quadcolor.testing.contract import coloring_contract

if TYPE_CHECKING:
    from hypothesis import strategies as st
else:
    st = optional("hypothesis.strategies", "quadcolor.testing", "verify")

__all__ = ["balanced_trees", "coloring_contract", "deep_subsets", "meshes", "subsets", "trees"]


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
