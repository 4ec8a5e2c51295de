import pytest
from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import Quadtree, testing
from quadcolor.algorithms.meaning import conflict
from quadcolor.option_types import Request
from quadcolor_proofs.tools.search import chromatic_number
from tests import commands
from tests.benchmarks.meshes import MESHES


@given(testing.trees(7), st.sampled_from(["edge", "corner"]), st.sampled_from([None, "x"]))
def test_it_agrees_with_exhaustive_search(tree, adjacency, periodic):
    found = quadcolor.chromatic(tree, adjacency, periodic=periodic)
    adjacent = conflict(list(tree), Request(adjacency, periodic).options)
    squares = list(tree)
    assert found.chromatic_number == chromatic_number(squares, adjacent) == found.colors.max() + 1
    assert len(quadcolor.clashes(tree, found.colors, adjacency, periodic=periodic)) == 0
    assert chromatic_number([squares[row] for row in found.witness], adjacent) == found.lower_bound


@pytest.mark.parametrize(
    ("name", "adjacency", "needed"), [("circle", "corner", 5), ("random", "edge", 4)]
)
def test_ten_thousand_leaves_have_a_small_obstacle(name, adjacency, needed):
    tree = Quadtree.from_leaves(*MESHES[name](10_000))
    found = quadcolor.chromatic(tree, adjacency)
    assert found.chromatic_number == needed
    assert len(found.witness) < 100


def test_out_of_time_it_gives_bounds_and_no_number():
    found = quadcolor.chromatic(quadcolor.read("example:needs-five"), time_limit=0)
    assert found.chromatic_number is None
    assert found.lower_bound < found.upper_bound == 5
    assert (
        "not confirmed"
        in commands.quadcolor("chromatic", "example:needs-five", "--time-limit", 0).out
    )
