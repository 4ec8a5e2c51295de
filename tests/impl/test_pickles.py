"""What version 0.3.0 pickled still loads, whole.

The archive has a tree from each input format, and beside it the table that 0.3.0 wrote for it.
Such a pickle names inner classes and functions, so those cannot move or be renamed.
"""

import copy
import pickle
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pytest

import quadcolor
from quadcolor.running import engine
from tests.commands import python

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


DAMAGE = """
import pickle, random, quadcolor
quadcolor.running.engine.COMPILE_FROM = 0
tree = quadcolor.Quadtree.from_squares(list(quadcolor.read("example:graded"))[::-1])
class AsReleased:
    def __reduce__(self): return quadcolor.Quadtree, (tree._tree, tree._rows, 0, None)
draw, loaded, whole = random.Random(1), 0, pickle.dumps(AsReleased())
for cells in (*tree._tree, tree._rows) * 30:
    damaged, place = bytearray(whole), whole.index(cells.tobytes()) + draw.randrange(cells.nbytes)
    damaged[place] ^= 1 << draw.randrange(8)
    try:
        other = pickle.loads(damaged)
    except quadcolor.InputError:
        continue
    anew = quadcolor.Quadtree.from_squares(other)
    assert len(quadcolor.clashes(anew, quadcolor.color(other))) == 0
    loaded += 1
print(loaded)
"""


def test_a_pickle_with_a_flipped_bit_is_refused_or_is_colored_rightly():
    run = python("-c", DAMAGE)
    assert run.status == 0 and 90 <= int(run.out) < 210, run.err


@pytest.mark.parametrize("rows", [[0, 0], [1, 2], [0], [-1, 0]])
def test_stored_rows_must_each_occur_once(rows):
    with pytest.raises(quadcolor.InputError, match="damaged"):
        quadcolor.Quadtree(([1, 1], [0, 1], [0, 0]), rows)


def test_the_buffers_of_a_pickle_can_be_reused():
    tree, buffers = quadcolor.Quadtree.from_squares(quadcolor.read("example:graded")), []
    data = pickle.dumps(tree, 5, buffer_callback=buffers.append)
    mine = [bytearray(buffer) for buffer in buffers]
    loaded = pickle.loads(data, buffers=mine)
    for buffer in mine:
        buffer[:] = b"\x7f" * len(buffer)
    assert mine and loaded == tree and (quadcolor.color(loaded) == quadcolor.color(tree)).all()


def test_no_kernel_gets_an_array_that_the_caller_can_write_to(monkeypatch):
    level, x, y, colors = (np.array(each) for each in ([1, 1], [0, 1], [0, 0], [0, 1]))
    table, seen, interpret = np.zeros((2, 2), np.int32), [], engine.interpret

    def arrays_in(value):
        if isinstance(value, tuple):
            return [array for each in value for array in arrays_in(each)]
        return [value] * isinstance(value, np.ndarray)

    monkeypatch.setattr("quadcolor.contracts.ENABLED", True)
    monkeypatch.setattr(
        engine, "interpret", lambda k, *a: seen.extend(arrays_in(a)) or interpret(k, *a)
    )
    tree = quadcolor.Quadtree.from_leaves(level, x, y)
    quadcolor.Quadtree.from_forest(x, y, level, x, y)
    quadcolor.clashes(copy.copy(tree), colors, blocks=x)
    quadcolor.schedule_nodes(table)
    theirs = [level, x, y, colors, table, tree.x, *vars(quadcolor.schedule(tree)).values()]
    assert len(seen) > 20 and not any(np.shares_memory(a, b) for a in seen for b in theirs)
