"""Sorting the rows, and finding neighbors."""

import pytest

import quadcolor
from quadcolor import Quadtree
from quadcolor.algorithms.entries import rows
from quadcolor.algorithms.tree import sort


def test_a_faulty_sort_builds_no_tree(monkeypatch):
    monkeypatch.setattr(rows, "z_rows", lambda level, x, y: sort.as_they_come(len(level)))
    with pytest.raises(quadcolor.CheckError, match="rows 0 and 1: the sort"):
        Quadtree.from_squares([(1, 1, 0), (1, 0, 0)])


def test_a_large_square_finds_each_of_its_small_neighbors_once():
    tree = Quadtree.from_squares([(1, 0, 0), *((5, 16, y) for y in range(18))])
    for adjacency, last in (("edge", 16), ("corner", 17)):
        pairs = quadcolor.neighbor_pairs(tree, adjacency).tolist()
        assert [j for i, j in pairs if i == 0] == list(range(1, last + 1))
