"""What releases 0.3.0 and 0.4.0 pickled still loads, whole.

Each archive has a tree from each input format, and beside it the table that its release wrote for
that tree. The archive of 0.4.0 has each of those trees balanced too. Never regenerate either.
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
from tests.impl.files import samples

ARCHIVES = {
    "0.3.0": ZipFile(Path(__file__).with_name("released-pickles.zip")),
    "0.4.0": ZipFile(Path(__file__).with_name("released-pickles-0.4.0.zip")),
}
TREES = [
    (release, name.removesuffix(".pickle"))
    for release, archive in ARCHIVES.items()
    for name in archive.namelist()
    if name.endswith(".pickle")
]


def released(release, name):
    return pickle.loads(ARCHIVES[release].read(name))


def written(tree, folder):
    quadcolor.write(folder / "out.csv", tree, quadcolor.color(tree))
    return (folder / "out.csv").read_bytes()


@pytest.mark.parametrize(("release", "name"), TREES)
def test_a_released_tree_is_written_as_it_was(tmp_path, release, name):
    tree = released(release, f"{name}.pickle")
    assert written(tree, tmp_path) == ARCHIVES[release].read(f"{name}.out")


@pytest.mark.parametrize("name", [*samples.WRITERS, "centers.csv"])
def test_a_released_tree_is_balanced_as_it_was(tmp_path, name):
    tree = quadcolor.balance(released("0.4.0", f"{name}.pickle"))
    assert written(tree, tmp_path) == ARCHIVES["0.4.0"].read(f"balanced-{name}.out")


def test_a_released_table_holds_an_error_in_its_cache():
    """So the tests above cover the way in which an `InputError` was stored."""
    assert b"InputError" in ARCHIVES["0.4.0"].read("centers.csv.pickle")


@pytest.mark.parametrize("release", ARCHIVES)
def test_a_released_forest_keeps_its_roots(release):
    forest = quadcolor.Quadtree.from_forest([0, 1, 1], [0, 0, 0], [0, 1, 1], [0, 0, 1], [0, 0, 1])
    loaded = released(release, "forest.pickle")
    assert loaded == forest
    assert loaded.root_level == 1


@pytest.mark.parametrize("release", ARCHIVES)
def test_a_released_schedule(release):
    groups = released(release, "schedule").by_color()
    assert [[rows.tolist() for rows in blocks] for blocks in groups] == [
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
    assert run.status == 0, run.err
    assert 90 <= int(run.out) < 210, run.err


@pytest.mark.parametrize("rows", [[0, 0], [1, 2], [0], [-1, 0]])
def test_stored_rows_must_each_occur_once(rows):
    with pytest.raises(quadcolor.InputError, match="damaged"):
        quadcolor.Quadtree(([1, 1], [0, 1], [0, 0]), rows)


def test_the_buffers_of_a_pickle_can_be_reused():
    tree = quadcolor.Quadtree.from_squares(quadcolor.read("example:graded"))
    buffers = []
    data = pickle.dumps(tree, 5, buffer_callback=buffers.append)
    mine = [bytearray(buffer) for buffer in buffers]
    loaded = pickle.loads(data, buffers=mine)
    for buffer in mine:
        buffer[:] = b"\x7f" * len(buffer)
    assert mine
    assert loaded == tree
    assert (quadcolor.color(loaded) == quadcolor.color(tree)).all()


def test_no_kernel_gets_an_array_that_the_caller_can_write_to(monkeypatch):
    level, x, y, colors = (np.array(each) for each in ([1, 1], [0, 1], [0, 0], [0, 1]))
    table = np.zeros((2, 2), np.int32)
    seen = []
    interpret = engine.interpret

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
    assert len(seen) > 20
    assert not any(np.shares_memory(a, b) for a in seen for b in theirs)
