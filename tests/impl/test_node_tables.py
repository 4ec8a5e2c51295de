"""Node tables as solvers give them, and the flat plan of a schedule."""

import pickle
from itertools import pairwise, product
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse

import quadcolor
from quadcolor import InputError, errors, schedule_nodes
from quadcolor_proofs import generated


@pytest.fixture
def notices(caplog, monkeypatch):
    """Schedule a table as a fresh process would, and give what is said."""

    def notices_for(table, **options):
        monkeypatch.setattr(errors, "_kinds_given", set())
        caplog.clear()
        schedule_nodes(table, **options)
        schedule_nodes(table, **options)
        return caplog.messages

    return notices_for


def grid(cells, order=1, dimensions=2):
    """Make the table of a grid with so many cells along each axis, of elements of this order."""
    numbers = np.arange((cells * order + 1) ** dimensions).reshape([cells * order + 1] * dimensions)
    corners = product(range(0, cells * order, order), repeat=dimensions)
    return np.array([numbers[tuple(slice(k, k + order + 1) for k in at)].ravel() for at in corners])


def triangles(cells):
    quads = grid(cells)
    return np.concatenate((quads[:, [0, 1, 3]], quads[:, [0, 2, 3]]))


def sides_of(cells):
    """Number the sides of some triangles, and give each cell's three in a random order."""
    ends = np.sort(cells[:, [(0, 1), (1, 2), (2, 0)]]).reshape(-1, 2)
    sides = np.unique(ends, axis=0, return_inverse=True)[1].reshape(-1, 3)
    return np.random.default_rng(0).permuted(sides, axis=1)


def padded(table, value, columns=2):
    return np.column_stack((table, np.full((len(table), columns), value)))


ORDINARY = {
    "large": grid(32),
    "small": grid(2),
    "of high order": grid(3, order=8),
    "of high order in 3-D": grid(2, order=7, dimensions=3),
    "with three unknowns on a node": (3 * grid(2, 3, 3)[:, :, None] + range(3)).reshape(8, -1),
    "padded": padded(grid(32), -1),
    "small, and padded widely": padded(grid(2), -1, columns=100),
    "with one fill value": padded(grid(32), -999),
    "with negative entries that stand for no node": np.where(grid(8) < 9, -500 - grid(8), grid(8)),
}


@pytest.mark.parametrize("name", ORDINARY)
@pytest.mark.parametrize("block", [1, 16, 1024])
def test_an_ordinary_table_gets_no_notice(notices, name, block):
    assert notices(ORDINARY[name], block=block) == []


@pytest.mark.parametrize("dtype", [np.int32, np.int64, float])
def test_signed_entries(notices, dtype):
    table = grid(8)
    table[:, 0] = -1 - table[:, 0]
    (said,) = notices(table.astype(dtype))
    assert "-1 - nodes" in said


@pytest.mark.parametrize(
    "table",
    [grid(32), grid(32, order=2), grid(8, dimensions=3), triangles(8), sides_of(triangles(16))],
    ids=np.shape,
)
def test_a_transposed_table(notices, table):
    (said,) = notices(table.T)
    assert "pass nodes.T" in said


def test_cells_in_no_order(notices):
    (said,) = notices(np.random.default_rng(0).permutation(grid(48)), block=64)
    assert "36 blocks have 36 colors" in said
    assert "sort the cells" in said


@pytest.mark.parametrize("node", [0, 4, 5000])
def test_a_node_that_every_block_writes_to(notices, node):
    table = padded(grid(16), node)
    (said,) = notices(table, block=8)
    assert f"32 of them write to node {node};" in said
    assert notices(table[:-8], block=8) == []


def test_a_crowded_node_is_not_to_be_hidden_by_larger_blocks():
    with pytest.raises(InputError, match=r"node 0 is shared.*fills up rows, use -1") as caught:
        schedule_nodes(padded(grid(65), 0), block=1)
    assert "larger blocks" not in str(caught.value)


@pytest.mark.parametrize("dtype", [np.int32, np.uint64, np.float32])
def test_a_masked_entry_is_no_node(dtype):
    table = np.ma.masked_equal(np.array([[0, 9], [1, 9], [1, 2]], dtype), 9)
    assert schedule_nodes(table, block=1).color.tolist() == [0, 0, 1]
    assert table.data[0, 1] == 9


def test_nan_is_no_node():
    assert schedule_nodes([[0, np.nan], [1, np.nan], [1, 2]], block=1).color.tolist() == [0, 0, 1]


CELL_BLOCK = SimpleNamespace(type="quad", data=grid(2))


@pytest.mark.parametrize(
    ("given", "remedy"),
    [
        (sparse.csr_array(np.eye(3)), "for a sparse matrix, list the column indices"),
        (CELL_BLOCK, r"pass its \.data"),
        ([CELL_BLOCK, CELL_BLOCK], r"pass its \.data"),
        ((np.arange(0, 17, 4), grid(2).ravel()), "for VTK's offsets and connectivity"),
        ((grid(2).ravel(), np.arange(4, 17, 4)), "for VTK's offsets and connectivity"),
        (SimpleNamespace(GetOffsetsArray=None), "for VTK's offsets and connectivity"),
        (grid(2).ravel(), "cut the connectivity into a row for each cell"),
        ({"quad": grid(2)}, "not dict"),
    ],
)
def test_a_refusal_says_what_is_needed(given, remedy):
    with pytest.raises(InputError, match=remedy):
        schedule_nodes(given)


def schedules():
    for seed in range(6):
        squares = np.random.default_rng(seed).permutation(generated.mesh(seed, [5, 3], kept=0.9))
        tree = quadcolor.Quadtree.from_leaves(*squares.T)
        yield quadcolor.schedule(tree, "hanging" if seed % 2 else "corner", block=1 + 3 * seed)
        yield schedule_nodes(grid(2 + seed), block=1 + seed)


def test_the_plan_has_the_groups_of_by_color_in_their_order():
    for schedule in schedules():
        plan = pickle.loads(pickle.dumps(schedule)).plan()
        assert [each.dtype for each in plan] == [np.int64] * 3
        blocks = [plan.rows[start:end].tolist() for start, end in pairwise(plan.block_start)]
        colors = [blocks[start:end] for start, end in pairwise(plan.color_start)]
        assert colors == [[rows.tolist() for rows in each] for each in schedule.by_color()]


def test_the_plan_of_no_rows():
    for empty in (schedule_nodes([]), quadcolor.schedule(quadcolor.Quadtree.from_squares([]))):
        assert [each.tolist() for each in empty.plan()] == [[0], [0], []]


def test_a_schedule_that_was_changed_has_no_plan():
    schedule = schedule_nodes(grid(2), block=2)
    schedule.color[0] = 7
    with pytest.raises(InputError, match="have been changed"):
        schedule.plan()
