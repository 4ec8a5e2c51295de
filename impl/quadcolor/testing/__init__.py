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
    """Draw trees that cover their root. Most of them are unbalanced.

    Parameters:
        max_splits: The most squares that are split.

    Returns:
        A Hypothesis strategy that draws a `Quadtree`.

    Example:
        >>> from hypothesis import find
        >>> len(find(trees(), lambda tree: tree.depth == 1))
        4
    """
    return strategies.trees(max_splits).map(Quadtree.from_squares)


def balanced_trees(max_splits: int = 8, adjacency: Contact = "edge") -> st.SearchStrategy[Quadtree]:
    """Draw balanced trees that cover their root.

    Parameters:
        max_splits: The most squares that are split, before the tree is balanced.
        adjacency: Whether neighbors share an "edge", or at least a "corner".

    Returns:
        A Hypothesis strategy that draws a `Quadtree`.

    Example:
        >>> from hypothesis import find
        >>> len(find(balanced_trees(), lambda tree: tree.depth == 1))
        4
    """
    return strategies.balanced_trees(max_splits, adjacency).map(Quadtree.from_squares)


def subsets(max_splits: int = 16) -> st.SearchStrategy[Quadtree]:
    """Draw trees that may have gaps, or no squares at all.

    Parameters:
        max_splits: The most squares that are split.

    Returns:
        A Hypothesis strategy that draws a `Quadtree`.

    Example:
        >>> from hypothesis import find
        >>> len(find(subsets(), lambda tree: len(tree) == 2))
        2
    """
    return strategies.subsets(max_splits).map(Quadtree.from_squares)


def deep_subsets(max_splits: int = 6) -> st.SearchStrategy[Quadtree]:
    """Draw a small tree at about level 60, with squares of any size that touch it.

    Parameters:
        max_splits: The most squares that are split in the small tree.

    Returns:
        A Hypothesis strategy that draws a `Quadtree`.

    Example:
        >>> from hypothesis import find
        >>> find(deep_subsets(), lambda tree: tree.depth > 50).depth > 50
        True
    """
    return strategies.deep_subsets(max_splits).map(Quadtree.from_squares)


def meshes() -> st.SearchStrategy[Quadtree]:
    """Draw trees, balanced trees, subsets and deep subsets.

    Some lie across a coordinate such as 2**31 or 2**32, where an overflow would show.

    Returns:
        A Hypothesis strategy that draws a `Quadtree`.

    Example:
        >>> from hypothesis import find
        >>> len(find(meshes(), lambda tree: len(tree) == 4))
        4
    """
    return strategies.meshes().map(Quadtree.from_squares)
