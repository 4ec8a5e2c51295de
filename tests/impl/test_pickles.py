"""What version 0.3.0 pickled still loads, whole.

The archive has a tree from each input format, and beside it the table that 0.3.0 wrote for it.
Such a pickle names inner classes and functions, so those cannot move or be renamed.
"""

import pickle
from pathlib import Path
from zipfile import ZipFile

import pytest

import quadcolor

RELEASED = ZipFile(Path(__file__).with_name("released-pickles.zip"))
TREES = [name.removesuffix(".pickle") for name in RELEASED.namelist() if name.endswith(".pickle")]


@pytest.mark.parametrize("name", TREES)
def test_a_released_tree_is_written_as_it_was(tmp_path, name):
    tree = pickle.loads(RELEASED.read(f"{name}.pickle"))
    quadcolor.write(tmp_path / "out.csv", tree, quadcolor.color(tree))
    assert (tmp_path / "out.csv").read_bytes() == RELEASED.read(f"{name}.out")


def test_a_released_forest_keeps_its_roots():
    forest = quadcolor.Quadtree.from_forest([0, 1, 1], [0, 0, 0], [0, 1, 1], [0, 0, 1], [0, 0, 1])
    loaded = pickle.loads(RELEASED.read("forest.pickle"))
    assert (loaded, loaded.root_level) == (forest, 1)


def test_a_released_schedule():
    plan = pickle.loads(RELEASED.read("schedule")).by_color()
    assert [[rows.tolist() for rows in blocks] for blocks in plan] == [
        [[2], [8]],
        [[4, 5, 6, 7]],
        [[3], [0]],
        [[1], [9]],
    ]
