import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import InputError, testing
from quadcolor.geometry.frame import Axis, Frame

GRADED = quadcolor.read("example:graded")
MAP = Frame(Axis(431250.7, 1000 / 3), Axis(-5.1e6, 19.2))


@given(testing.trees() | testing.subsets(), st.sampled_from([Frame(), MAP]))
def test_the_same_neighbors_come_back(tree, frame):
    found = quadcolor.from_boxes(*frame.boxes(tree))
    for adjacency in ("edge", "corner"):
        assert np.array_equal(*(quadcolor.neighbor_pairs(t, adjacency) for t in (found, tree)))


@pytest.mark.parametrize(
    "rounded",
    [
        lambda values: values.round(2),
        lambda values: [float(f"{value:.9g}") for value in values],
        lambda values: values + 1e-4 * np.sin(np.arange(len(values))),
    ],
)
def test_rounding_is_seen_through(rounded):
    assert quadcolor.from_boxes(*map(rounded, MAP.boxes(GRADED))) == GRADED


def test_a_long_row_of_rounded_cells():
    edges = (np.arange(3001) / 3).round(2)
    tree = quadcolor.from_boxes(edges[:-1], np.zeros(3000), edges[1:], np.ones(3000))
    assert tree.x.tolist() == list(range(3000))


def test_depth_40():
    tree = quadcolor.balance(quadcolor.Quadtree.from_squares([(1, 0, 0), (40, 2**39, 12345)]))
    assert quadcolor.from_boxes(*Frame(Axis(0.1, 0.7), Axis(0, 3)).boxes(tree)) == tree


@pytest.mark.parametrize("row", [0, 17, 200, len(GRADED) - 1])
@pytest.mark.parametrize("shifts", [(0.05, 0.05), (0.5, 0.5), (0, -0.3), (0, 0.2)])
def test_a_cell_that_is_off_the_grid_is_named(row, shifts):
    xmin, ymin, xmax, ymax = MAP.boxes(GRADED)
    width = xmax[row] - xmin[row]
    xmin[row] += shifts[0] * width
    xmax[row] += shifts[1] * width
    with pytest.raises(InputError) as caught:
        quadcolor.from_boxes(xmin, ymin, xmax, ymax)
    assert row in caught.value.rows
    assert len(caught.value.rows) <= 2


@pytest.mark.parametrize(
    ("boxes", "message"),
    [
        ([(0, 0, 3, 3), (3, 0, 4, 1), (3, 1, 4, 2), (3, 2, 4, 3)], "form no quadtree"),
        ([(0, 0, 2, 2), (2, 1, 4, 3)], "form no quadtree"),
        ([(0, 0, 1, 1), (1, 0, 2, 1), (2, 0, 4, 1)], "row 2: this cell is 2 by 1"),
        ([(0, 0, 10, 10), (10, 0, 20, 10), (21, 0, 31, 10)], "form no quadtree"),
        ([(0, 0, 1, 1), (1, 0, 1, 1)], "row 1: xmax is not greater"),
        ([(0, 0, 2, 2), (0, 0, 1, 1)], "rows 0 and 1"),
        ([(0, 0, np.inf, 1)], "row 0: xmax is inf"),
        ([(0, 0, 1, 1), (1e18, 0, 2e18, 1e18)], "too small"),
    ],
)
def test_boxes_that_form_no_quadtree(boxes, message):
    with pytest.raises(InputError, match=message):
        quadcolor.from_boxes(*zip(*boxes, strict=True))
