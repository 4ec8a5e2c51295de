import pickle
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import quadcolor
from quadcolor import InputError, Quadtree
from quadcolor.algorithms import limits
from quadcolor.algorithms.entries import rows
from tests.benchmarks.meshes import MESHES


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (([1, 1, 1], [0, 1, 0], [0, 0, 0]), r"rows 0 and 2: square \(1, 0, 0\) is repeated"),
        (([3, 1, 1], [5, 0, 1], [1, 0, 0]), r"rows 0 and 2: \(3, 5, 1\) and \(1, 1, 0\) overlap"),
        (([1, 2], [0, 4], [0, 0]), "row 1: x is 4, out of range"),
        (([1], [0], [-1]), "row 0: y is -1"),
        (([0, 61], [0, 0], [0, 0]), "row 1: level is 61"),
        (([2, 2], [0, 1.5], [0, 0]), "row 1: x is 1.5, which is not an integer"),
        (([2], [np.nan], [0]), "row 0: x is nan"),
        (([2, 2], [0, "1"], [0, 0]), "row 1: x is '1'"),
        (([True], [0], [0]), "row 0: level is True"),
        (([60], [2.0**59], [0]), "too large to be exact"),
        (([30], np.float32([2**29]), [0]), "too large to be exact"),
        (([60], [2**64], [0]), "row 0: x is 18446744073709551616, which is out of range"),
        (([60], np.uint64([2**63]), [0]), "out of range"),
        (([1, 1], [0], [0, 1]), "differ in length"),
        (([[1]], [0], [0]), "flat sequence"),
        (([1, 1], np.ma.array([0, 1], mask=[0, 1]), [0, 0]), "row 1: x is masked"),
    ],
)
def test_bad_leaves_are_named(columns, message):
    with pytest.raises(InputError, match=message):
        Quadtree.from_leaves(*columns)


def test_integers_are_taken_exactly():
    tree = Quadtree.from_leaves(np.uint8([60, 2]), [2**60 - 1, 1.0], np.array([2**60 - 2, 0]))
    assert list(tree) == [(60, 2**60 - 1, 2**60 - 2), (2, 1, 0)]


def test_it_is_immutable():
    x = np.array([0, 1])
    tree = Quadtree.from_leaves([1, 1], x, [0, 0])
    x[0] = 1
    with pytest.raises(ValueError, match="read-only"):
        tree.x[0] = 1
    with pytest.raises(AttributeError):
        tree.x = x
    copy = pickle.loads(pickle.dumps(tree))
    assert tree.x.tolist() == [0, 1]
    assert {copy} == {tree}
    assert not copy.x.flags.writeable


def test_no_cells_and_one_cell():
    empty = Quadtree.from_leaves([], [], [])
    one = Quadtree.from_leaves([0], [0], [0])
    assert quadcolor.color(empty).tolist() == [] == quadcolor.color_classes([])
    assert quadcolor.color(one).tolist() == [0]
    assert quadcolor.info(empty) == quadcolor.Info(0, 0, False, True, True, 0, 0)
    assert quadcolor.info(one) == quadcolor.Info(1, 0, True, True, True, 0, 0)


def test_an_l_shaped_forest():
    tree = Quadtree.from_forest([-1, 0, -1], [7, 7, 8], [0, 0, 0], [0, 0, 0], [0, 0, 0])
    assert quadcolor.info(tree) == quadcolor.Info(3, 0, True, True, True, 2, 3)
    assert not quadcolor.info(Quadtree.from_forest([0, 1], [0, 0], [0, 1], [0, 0], [0, 0])).complete
    with pytest.raises(InputError, match="row 1: level 60 is too deep"):
        Quadtree.from_forest([0, 1], [0, 0], [0, 60], [0, 0], [0, 0])


def test_limits_of_size(monkeypatch):
    for module in (limits, rows):
        monkeypatch.setattr(module, "MAX_SPLITS", 59)
    with pytest.raises(InputError, match="limit of 59 splits"):
        Quadtree.from_leaves([60], [0], [0])
    monkeypatch.undo()
    monkeypatch.setattr(limits, "SHARED_PAIRS", 0)
    with pytest.raises(InputError, match="balance the mesh first"):
        quadcolor.color(Quadtree.from_leaves(*MESHES["comb"](3000)), "hanging")


def test_graphs_for_other_libraries():
    tree = Quadtree.from_squares([(1, 1, 1), (1, 0, 0), (2, 2, 0), (3, 0, 7)])
    assert quadcolor.to_scipy(tree).toarray().tolist() == [
        [0, 1, 0, 0],
        [1, 0, 1, 0],
        [0, 1, 0, 0],
        [0] * 4,
    ]
    graph = quadcolor.to_networkx(tree, "edge")
    assert list(graph.edges) == [(1, 2)]
    assert graph.nodes[3] == {"level": 3, "x": 0, "y": 7}


def test_the_public_names():
    assert sorted(quadcolor.__all__) == [
        "CheckError",
        "Chromatic",
        "Info",
        "InputError",
        "MissingExtraError",
        "Picture",
        "Plan",
        "Quadtree",
        "Schedule",
        "balance",
        "chromatic",
        "clashes",
        "color",
        "color_classes",
        "draw",
        "from_boxes",
        "from_discretize",
        "from_polygons",
        "info",
        "is_balanced",
        "neighbor_pairs",
        "read",
        "schedule",
        "schedule_nodes",
        "to_networkx",
        "to_scipy",
        "write",
    ]


class Frame:
    columns = ("level", "x", "y")


@pytest.mark.parametrize(
    ("value", "remedy"),
    [
        ("mesh.csv", r"quadcolor.read\('mesh.csv'\)"),
        (Path("mesh.csv"), r"quadcolor.read\('mesh.csv'\)"),
        (Frame(), "Quadtree.from_leaves"),
        ([(0, 0, 0)], "Quadtree.from_squares"),
    ],
)
def test_what_is_no_tree_is_told_what_to_call(value, remedy, tmp_path):
    names = "balance chromatic color draw info is_balanced neighbor_pairs to_networkx to_scipy"
    calls = [getattr(quadcolor, name) for name in names.split()]
    calls += [partial(quadcolor.clashes, colors=[0]), partial(quadcolor.write, tmp_path / "a.csv")]
    for call in calls:
        with pytest.raises(TypeError, match=remedy):
            call(value)
