"""Schedules from node tables, and plans."""

import logging
import random
import zlib
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import InputError, Quadtree, errors, schedule_nodes
from quadcolor.algorithms.entries import contracts, plans, schedule_table
from quadcolor.running import engine
from tests import commands

nodes = st.integers(-2, 9) | st.sampled_from([-(2**31), 255, 256, 2**16, 2**24 + 1, 2**31 - 1])
tables = st.integers(0, 4).flatmap(
    lambda width: st.lists(st.lists(nodes, min_size=width, max_size=width), max_size=14)
)


@given(tables, st.integers(0, 4))
def test_each_block_takes_the_least_free_color(table, size):
    arguments = [node for row in table for node in row], len(table), len(table and table[0]), size
    found = schedule_table.schedule_table(*arguments)
    assert contracts.is_the_greedy_schedule(*arguments, found)
    assert schedule_nodes(table, block=size or 1024).color.tolist() == found.colors


@given(st.lists(st.tuples(st.integers(-1, 5), nodes), max_size=9), st.booleans())
def test_a_plan_groups_the_rows_or_refuses_them(rows, is_valid):
    blocks, colors = ([row[k] for row in rows] for k in range(2))
    if is_valid:
        blocks = [block % len(rows) for block in blocks]
        colors = [max(colors[block], 0) for block in blocks]
    assert contracts.groups_by_color_and_block(blocks, colors, plans.plan_of(blocks, colors))


def test_the_colors_of_a_table_are_pinned():
    draw = random.Random(1).random
    table = [[int(draw() * 500) - 9 for _ in range(4)] for _ in range(3000)]
    found = schedule_nodes(table, block=7)
    assert found.color.max() == 118
    assert zlib.crc32(bytes(found.color.tolist())) == 3691750029
    assert (schedule_nodes(np.array(table) << 22, block=7).color == found.color).all()


def test_a_table_may_have_no_rows_or_no_columns():
    for empty in ([], np.zeros((0, 4), int), np.zeros((0, 0), np.int32)):
        assert schedule_nodes(empty).by_color() == []
    found = schedule_nodes(np.zeros((3, 0), int), block=2)
    assert found.block.tolist() == [0, 0, 1]
    assert found.color.tolist() == [0, 0, 0]
    assert schedule_nodes([[-(2**40)], [-(2**40)]], block=1).color.tolist() == [0, 0]


def test_too_many_blocks_on_one_node_are_refused_by_its_number():
    table = np.column_stack((np.arange(4097), np.full(4097, 2**31 - 5)))
    with pytest.raises(
        InputError, match="node 2147483643 is shared by more than the limit of 4,096"
    ):
        schedule_nodes(table, block=1)
    assert schedule_nodes(table, block=16).color.max() == 256


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ([[0, 1], [2]], "fill up its shorter rows with -1"),
        ([0, 1], r"not of shape \(2,\)"),
        ([[0, 1], [2, 2**31]], "row 1: node is 2147483648"),
        ([[0, 1], [2, 0.5]], "row 1: node is 0.5"),
        ([[0, np.nan], [2, np.inf]], "row 1: node is inf"),
    ],
)
def test_a_bad_table_is_refused_by_its_row(table, said):
    with pytest.raises(InputError, match=said):
        schedule_nodes(table)


def test_a_schedule_that_races_is_withheld(monkeypatch):
    monkeypatch.setattr(schedule_table, "color_blocks", lambda visits: [0, 1, 0])
    with pytest.raises(quadcolor.CheckError, match="two blocks of one color write to node 70"):
        schedule_nodes([[70], [5], [70]], block=1)


def planned(blocks, colors):
    color_start, block_start, rows = engine.interpret(plans.plan_of, blocks, colors).plan
    of_blocks = [rows[a:b].tolist() for a, b in pairwise(block_start)]
    return [of_blocks[a:b] for a, b in pairwise(color_start)]


def crowd():
    """Over 256 colors, with the rows out of order."""
    squares = [(1, 0, 0), *((11, 1024 + i, j) for i in range(3) for j in range(600))]
    return Quadtree.from_squares(random.Random(1).sample(squares, len(squares)))


def test_the_groups_of_python_are_the_kernels_at_hundreds_of_colors():
    tree = crowd()
    table = np.column_stack((tree.x % 2, 2 + tree.y))
    for found in (quadcolor.schedule(tree, "hanging", block=4), schedule_nodes(table, block=4)):
        groups = [[sorted(rows.tolist()) for rows in blocks] for blocks in found.by_color()]
        assert len(groups) > 256
        assert groups == planned(found.block, found.color)
        classes = [
            [[row] for row in rows.tolist()] for rows in quadcolor.color_classes(found.color)
        ]
        assert classes == planned(np.arange(len(tree)), found.color)


def test_a_piece_with_gaps_is_told_of_ghosts_once(caplog, monkeypatch):
    monkeypatch.setattr(errors, "_kinds_given", set())
    piece = Quadtree.from_squares([(1, 0, 0), (1, 1, 1)])
    with caplog.at_level(logging.WARNING):
        quadcolor.color(piece)
        quadcolor.color(Quadtree.from_squares([(2, 1, 1), (2, 2, 1)]), "hanging")
        assert caplog.messages == []
        quadcolor.schedule(piece, distance=2)
        quadcolor.color(piece, "hanging")
    assert len(caplog.messages) == 1
    assert "append its ghost cells" in caplog.messages[0]
    errors._kinds_given.clear()
    run = commands.quadcolor("color", "-", "--adjacency", "hanging", stdin=b"1,0,0\n1,1,1\n")
    assert run.status == 0
    assert run.err.count("ghost cells") == 1
