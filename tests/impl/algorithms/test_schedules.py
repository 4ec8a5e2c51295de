"""Blocks and distance two, against the spec."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import InputError, Quadtree, testing
from quadcolor.algorithms import limits
from quadcolor.algorithms.meaning import conflict
from quadcolor.option_types import Request
from quadcolor_proofs import oracle
from quadcolor_spec import blocks, coloring, orders
from tests import commands
from tests.benchmarks.meshes import MESHES
from tests.impl.files import samples

adjacencies = st.sampled_from(["edge", "corner", "hanging"])
domains = st.sampled_from([None, None, "x", "y", "xy"])
GRADED = quadcolor.read("example:graded")


@given(testing.meshes(), adjacencies, domains, st.sampled_from([1, 1, 2]), st.integers(1, 9))
def test_a_schedule_is_the_specs(tree, adjacency, periodic, distance, size):
    squares = list(tree)
    options = {"periodic": periodic, "distance": distance}
    found = quadcolor.schedule(tree, adjacency, block=size, **options)
    own = [blocks.block_of(s, squares, size) for s in squares]
    nodes = orders.z_order(set(own))
    assert found.block.tolist() == list(map(nodes.index, own)) == oracle.blocks(squares, size)[1]
    block, color = (dict(zip(squares, each, strict=True)) for each in (found.block, found.color))
    assert blocks.is_schedule(
        block, color, conflict(squares, Request(adjacency, **options).options)
    )
    assert len(quadcolor.clashes(tree, found.color, adjacency, blocks=found.block, **options)) == 0
    if adjacency != "hanging" and not periodic and distance == 1:
        as_squares = quadcolor.color(Quadtree.from_squares(nodes), adjacency)
        assert found.color.tolist() == as_squares[found.block].tolist()


@given(testing.meshes(), adjacencies, domains, st.booleans())
def test_distance_two(tree, adjacency, periodic, even):
    options = {"periodic": periodic, "distance": 2}
    squares = list(tree)
    pairs = coloring.neighbor_pairs(
        squares, conflict(squares, Request(adjacency, **options).options)
    )
    assert list(map(tuple, quadcolor.neighbor_pairs(tree, adjacency, **options))) == pairs
    assert oracle.Mesh(squares, periodic).pairs_within(adjacency, 2) == set(pairs)
    colors = quadcolor.color(tree, adjacency, even=even, **options)
    assert all(colors[i] != colors[j] for i, j in pairs)
    clashes = quadcolor.clashes(tree, np.arange(len(tree)) % 3, adjacency, **options)
    assert list(map(tuple, clashes)) == [(i, j) for i, j in pairs if (i - j) % 3 == 0]


def test_a_row_of_cells_needs_three_colors_at_distance_two():
    row = Quadtree.from_squares([(3, x, 0) for x in range(5)])
    assert quadcolor.neighbor_pairs(row, distance=2).tolist()[:3] == [[0, 1], [0, 2], [1, 2]]
    assert quadcolor.chromatic(row, distance=2).chromatic_number == 3
    assert quadcolor.to_scipy(row, distance=2).nnz == 14
    run = commands.quadcolor("color", "example:grid")
    check = commands.quadcolor("check", "-", "--distance", 2, stdin=run.out.encode())
    assert check.status == 1
    assert "at distance two" in check.out


def test_only_an_unbalanced_mesh_meets_the_limit_at_distance_two(monkeypatch):
    monkeypatch.setattr(limits, "SHARED_PAIRS", 0)
    monkeypatch.setattr(limits, "SHARED_PAIRS_A_CELL", 1)
    assert quadcolor.color(GRADED, distance=2).max() > 8
    with pytest.raises(InputError, match=r"distance two gives more .* balance the mesh first"):
        quadcolor.color(Quadtree.from_leaves(*MESHES["comb"](300)), distance=2)
    monkeypatch.setattr("quadcolor.algorithms.conflicts.conflict_graph.MAX_ENTRIES", 100)
    with pytest.raises(InputError, match="more than the limit"):
        quadcolor.color(GRADED, distance=2)


@pytest.mark.parametrize(
    "options", [{"block": 0}, {"block": 1.5}, {"distance": 3}, {"distance": True}]
)
def test_options_that_mean_nothing(options):
    with pytest.raises(InputError, match="must be"):
        quadcolor.schedule(GRADED, **options)


def test_each_color_hands_out_the_rows_of_its_blocks():
    tree = Quadtree.from_squares(list(GRADED)[::-1])
    found = quadcolor.schedule(tree, block=16)
    classes = found.by_color()
    assert sorted(np.concatenate([rows for each in classes for rows in each])) == [
        *range(len(tree))
    ]
    for color, each in enumerate(classes):
        assert all(
            {*found.color[rows]} == {color} and len({*found.block[rows]}) == 1 for rows in each
        )
    assert sum(map(len, classes)) == found.block.max() + 1
    assert quadcolor.schedule(Quadtree.from_squares([])).by_color() == []


def test_the_command_keeps_a_block_column_and_check_judges_the_new_one():
    content = b"level,x,y,block\n2,0,0,a\n2,1,0,b\n2,2,0,c\n"
    run = commands.quadcolor("schedule", "-", "--block", 2, stdin=content)
    assert run.out == "level,x,y,given_block,block,color\n2,0,0,a,0,1\n2,1,0,b,0,1\n2,2,0,c,1,0\n"
    assert "block is kept as given_block" in run.err

    def check(text, *options):
        return commands.quadcolor("check", "-", *options, stdin=text.encode())

    assert check(run.out, "--blocks").status == 0
    assert check(run.out).status == 1
    assert "in one block, but have" in check(run.out.replace("a,0,1", "a,0,2"), "--blocks").out
    assert "both have color 1" in check(run.out.replace("c,1,0", "c,1,1"), "--blocks").out


def test_each_output_holds_the_blocks_or_says_so(tmp_path):
    rows = samples.squares(2)
    out = tmp_path / "out"
    arrays = {"block": list(range(len(rows)))}
    source = samples.save(tmp_path / "in.vtu", samples.grid(samples.outlines(rows), arrays=arrays))

    def schedule(extension):
        return commands.quadcolor("schedule", source, "--block", 4, "-o", f"{out}.{extension}")

    assert "given_block" in schedule("vtu").err
    assert samples.cell_values(samples.load_grid(f"{out}.vtu"), "given_block") == arrays["block"]
    assert commands.quadcolor("check", f"{out}.vtu", "--blocks").status == 0
    assert "leaves out the blocks" in schedule("npy").err
    schedule("svg")
    count = quadcolor.schedule(quadcolor.read(source), block=4).block.max() + 1
    assert out.with_suffix(".svg").read_text().partition("<path")[2].count("Z") == count
