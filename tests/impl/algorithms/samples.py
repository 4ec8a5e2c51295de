"""The meshes and options that these tests share."""

from hypothesis import strategies as st

from quadcolor import Quadtree, testing
from quadcolor_spec.squares import share_edge, touch

ADJACENT = {"edge": share_edge, "corner": touch}
KINDS = [testing.trees, testing.balanced_trees, testing.subsets, testing.deep_subsets]
adjacencies = st.sampled_from(["edge", "corner", "hanging"])
domains = st.sampled_from([None, "x", "y", "xy"])


def grid(level, width, height):
    return Quadtree.from_squares((level, x, y) for x in range(width) for y in range(height))
