"""Periodic domains and hanging nodes, through the public interface."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import Quadtree, testing
from quadcolor.algorithms.conflicts.conflict_graph import conflict_graph
from quadcolor.algorithms.meaning import conflict
from quadcolor.algorithms.paper.smallest_last import smallest_last
from quadcolor.option_types import Request
from quadcolor.quadtree import ordered
from quadcolor.running.engine import interpret
from quadcolor_spec import coloring
from tests.impl.algorithms.samples import ADJACENT, adjacencies, domains, grid


@given(testing.meshes(), adjacencies, domains, st.booleans())
def test_pairs_colors_and_clashes_under_every_adjacency(tree, adjacency, periodic, even):
    pairs = coloring.neighbor_pairs(
        list(tree), conflict(list(tree), Request(adjacency, periodic).options)
    )
    found = quadcolor.neighbor_pairs(tree, adjacency, periodic=periodic)
    assert list(map(tuple, found)) == pairs
    colors = quadcolor.color(tree, adjacency, periodic=periodic, even=even)
    assert all(colors[i] != colors[j] for i, j in pairs)
    backward = Quadtree.from_squares(list(tree)[::-1])
    assert list(quadcolor.color(backward, adjacency, periodic=periodic, even=even)) == [
        *colors[::-1]
    ]
    parity = np.arange(len(tree)) % 2
    clashes = quadcolor.clashes(tree, parity, adjacency, periodic=periodic)
    assert list(map(tuple, clashes)) == [(i, j) for i, j in pairs if (i - j) % 2 == 0]


@pytest.mark.parametrize(
    ("width", "height", "pairs"),
    [(1, 1, 0), (2, 1, 1), (1, 3, 3), (2, 2, 6), (3, 3, 36), (5, 4, 80)],
)
def test_narrow_periodic_domains(width, height, pairs):
    for adjacency in ("corner", "hanging"):
        assert (
            len(quadcolor.neighbor_pairs(grid(3, width, height), adjacency, periodic="xy")) == pairs
        )


@pytest.mark.parametrize("periodic", ["x", "y", "xy"])
def test_a_wrapped_grid_with_even_sides_gets_four_colors(periodic):
    for width, height, adjacency in product((2, 6, 16), (4, 10, 16), (*ADJACENT, "hanging")):
        tree = grid(4, width, height)
        options = Request(adjacency, periodic).options
        colors = quadcolor.color(tree, adjacency, periodic=periodic)[ordered(tree).rows]
        greedy = interpret(
            smallest_last, interpret(conflict_graph, ordered(tree).tree, options).graph
        )
        assert colors.max() <= 3
        assert greedy.max() > 3 or list(colors) == list(greedy)


def test_seams_that_are_long_or_at_level_60():
    assert len(quadcolor.neighbor_pairs(grid(6, 1, 64), periodic="xy")) == 64
    apart = Quadtree.from_squares([(60, 0, 0), (60, 3, 2), (60, 3, 5), (60, 0, 6)])
    assert quadcolor.neighbor_pairs(apart, periodic="x").tolist() == [[2, 3]]
