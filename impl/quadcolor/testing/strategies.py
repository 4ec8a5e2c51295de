"""The rows that the strategies of `quadcolor.testing` draw. No algorithm has a part in them."""

from typing import TYPE_CHECKING

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import optional
from quadcolor.measures import Contact
from quadcolor_spec.squares import ROOT, Square, children, share_edge, touch
from quadcolor_spec.trees import enclosing_tree

if TYPE_CHECKING:
    from hypothesis import strategies as st
else:
    st = optional("hypothesis.strategies", "quadcolor.testing", "verify")

OVERFLOW_BITS = (30, 31, 32, 53)  # where 32-bit integers, their sums and doubles stop being exact


def _grown(
    draw: st.DrawFn,
    root: Square,
    max_splits: int,
    balance: Contact | None = None,
    min_splits: int = 0,
) -> list[Square]:
    leaves = [root]
    adjacent = touch if balance == "corner" else share_edge

    def split(s: Square) -> None:
        while balance and (big := [t for t in leaves if t.level < s.level and adjacent(s, t)]):
            split(big[0])
        leaves.remove(s)
        leaves.extend(children(s))

    for _ in range(draw(st.integers(min_splits, max_splits))):
        s = leaves[draw(st.integers(0, len(leaves) - 1))]
        if s.level < MAX_LEVEL:
            split(s)
    return leaves


def _shuffled(draw: st.DrawFn, squares: list[Square]) -> list[Square]:
    return draw(st.permutations(squares))


def _some_of(draw: st.DrawFn, squares: list[Square]) -> list[Square]:
    return [s for s in squares if draw(st.integers(0, 3))]


@st.composite
def trees(draw: st.DrawFn, max_splits: int = 16) -> list[Square]:
    """Draw complete quadtrees, most of them unbalanced."""
    return _shuffled(draw, _grown(draw, ROOT, max_splits))


@st.composite
def balanced_trees(
    draw: st.DrawFn, max_splits: int = 8, adjacency: Contact = "edge"
) -> list[Square]:
    """Draw complete, balanced quadtrees. The splits that balance forces are not counted."""
    return _shuffled(draw, _grown(draw, ROOT, max_splits, adjacency))


@st.composite
def subsets(draw: st.DrawFn, max_splits: int = 16) -> list[Square]:
    """Draw squares that may leave gaps, or no squares at all."""
    return _shuffled(draw, _some_of(draw, _grown(draw, ROOT, max_splits)))


@st.composite
def deep_subsets(draw: st.DrawFn, max_splits: int = 6) -> list[Square]:
    """Draw a small tree at about level 60, and squares of any size that touch it."""
    level = draw(st.integers(MAX_LEVEL - 4, MAX_LEVEL - 1))

    def position() -> int:  # beside a grid line of some shallower level
        shift = draw(st.integers(0, level))
        line = draw(st.integers(0, 2 ** (level - shift))) << shift
        return int(min(max(line - draw(st.integers(0, 1)), 0), 2**level - 1))

    root = Square(level, position(), position())
    around = sorted(s for s in enclosing_tree([root]) if touch(s, root))
    return _shuffled(draw, _grown(draw, root, max_splits) + _some_of(draw, around))


@st.composite
def across_powers_of_two(draw: st.DrawFn) -> list[Square]:
    """Copies of a small balanced tree, each around a point with a large power of two in it.

    Neighbors then lie on both sides of each value at which a coordinate or a sum may overflow.
    """
    pattern = _grown(draw, ROOT, max_splits=2, min_splits=1)
    quarters_level = draw(st.integers(max(OVERFLOW_BITS) + 1, MAX_LEVEL - 1))
    large_axes = draw(st.sampled_from(["x", "y", "xy"]))
    squares = []
    for bits in OVERFLOW_BITS:
        center_x = 2**bits if "x" in large_axes else 1
        center_y = 2**bits if "y" in large_axes else 1
        for level, x, y in pattern:
            deeper = level - 1  # than the four quarters that meet at the center
            left = (center_x - 1) << deeper
            top = (center_y - 1) << deeper
            squares.append(Square(quarters_level + deeper, left + x, top + y))
    return _shuffled(draw, squares)


@st.composite
def meshes(draw: st.DrawFn) -> list[Square]:
    """Draw a mesh of any of these kinds. One in three has some of its squares left out."""
    may_have_gaps = draw(st.integers(0, 2)) == 0
    squares = draw(st.one_of(trees(), balanced_trees(), deep_subsets(), across_powers_of_two()))
    # Every square draws a number even where all must stay, so that shrinking can leave it out.
    least = 0 if may_have_gaps else 1
    return [s for s in squares if draw(st.integers(least, 3)) > 0]
