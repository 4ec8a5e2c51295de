import random

import pytest

from quadcolor_spec import enumeration, orders, trees
from quadcolor_spec.squares import ROOT, Square, children, share_edge, touch

GRID = children(ROOT)


def test_subsets_and_quadtrees():
    assert trees.is_quadtree(GRID)
    assert trees.is_quadtree([ROOT])
    assert trees.is_subset(GRID[1:])
    assert not trees.is_quadtree(GRID[1:])
    assert trees.is_subset([])
    assert trees.depth([]) == 0
    assert not trees.is_subset([GRID[0], GRID[0]])
    assert not trees.is_subset([Square(1, 2, 0)])
    assert not trees.is_quadtree([*GRID[:3], GRID[0]])
    assert trees.enclosing_tree([Square(2, 3, 3)]) == {*GRID[:3], *children(GRID[3])}


def test_codes():
    assert trees.from_code("101000000") == [GRID[0], *children(GRID[1]), *GRID[2:]]
    for tree in enumeration.trees_with_splits(3):
        assert trees.from_code(trees.to_code(tree)) == list(tree) == orders.z_order(tree[::-1])


@pytest.mark.parametrize("code", ["", "1000", "100000", "10200"])
def test_a_bad_code_is_refused(code):
    with pytest.raises(ValueError, match="tree code"):
        trees.from_code(code)


def test_counts_of_balanced_trees():
    sizes = [list(enumeration.trees_with_splits(k)) for k in range(6)]
    assert list(map(len, sizes)) == [1, 1, 4, 22, 140, 969]
    assert [sum(map(trees.is_balanced, each)) for each in sizes] == [1, 1, 4, 10, 28, 75]
    assert [sum(map(trees.is_corner_balanced, each)) for each in sizes] == [1, 1, 4, 10, 28, 71]


def test_recurrences():
    by_splits = [enumeration.count_subsets_with_splits(k) for k in range(6)]
    assert by_splits == [1, 15, 480, 20_760, 1_036_920, 56_300_865]
    assert enumeration.count_subsets_to_depth(3) == 48_663_522_406_470_666_256
    assert sum(map(enumeration.count_trees_with_splits, range(10))) == 3_845_033
    assert enumeration.count_trees_to_depth(3) == 83_522


def test_enumerations_give_what_they_say_once_each():
    for k in range(3):
        subsets = list(enumeration.subsets_with_splits(k))
        assert len(subsets) == len(set(subsets)) == enumeration.count_subsets_with_splits(k)
        assert all(q and trees.is_subset(q) and len(trees.splits(q)) == k for q in subsets)
    shallow = list(enumeration.trees_to_depth(2))
    assert len(set(shallow)) == 17
    assert all(map(trees.is_quadtree, shallow))
    assert len(set(enumeration.subsets_to_depth(1))) == 16
    assert enumeration.squares_to_depth(1) == [ROOT, *GRID]


def test_refinement():
    fine = [*children(GRID[0]), GRID[1]]
    assert trees.is_refinement(fine, GRID[:2])
    assert not trees.is_refinement(GRID[:2], fine)
    assert not trees.is_refinement(fine[1:], GRID[:2])
    assert not trees.is_refinement(fine, GRID[1:3])
    assert not trees.is_refinement([GRID[0], GRID[0]], GRID[:2])


def test_forced_splits():
    def is_forced(small, adjacent):
        return trees.splits_only_as_forced([*children(GRID[0]), small], [GRID[0], small], adjacent)

    assert is_forced(Square(3, 4, 0), share_edge)
    assert is_forced(Square(3, 4, 4), touch)
    small = Square(3, 4, 0)
    both = [*children(GRID[0]), *children(GRID[3])]
    assert not trees.splits_only_as_forced([*both, small], [GRID[0], GRID[3], small], share_edge)
    assert not is_forced(Square(2, 2, 0), share_edge)
    assert not is_forced(Square(3, 4, 4), share_edge)


def test_orders():
    assert orders.path(Square(3, 5, 3)) == [1, 2, 3]
    expected = [Square(2, 0, 0), Square(1, 1, 0), Square(2, 0, 2), Square(2, 1, 1), Square(2, 1, 2)]
    assert orders.sweep_order(expected[::-1]) == expected


def test_a_refinement_is_a_subset_inside_another_that_has_its_area():
    draw = random.Random(0)
    meshes = [trees.from_code(code) for code in ("0", "10000", "110000000", "1100000100000")]
    seen = set()
    for _ in range(2000):
        fine, coarse = ([s for s in draw.choice(meshes) if draw.random() < 0.9] for _ in "ab")
        extra = draw.choice(meshes)[0]
        if draw.random() < 0.1:
            coarse.append(extra)
        is_inside = trees.is_subset(fine) and all(trees.lies_in_one(s, coarse) for s in fine)
        by_area = is_inside and trees.area(fine) == trees.area(coarse)
        assert trees.is_refinement(fine, coarse) == by_area
        seen.add((is_inside, by_area))
    assert len(seen) == 3
