"""Balancing, through the public interface."""

from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import Quadtree, testing
from quadcolor.algorithms.balance import refine
from quadcolor.algorithms.meaning import conflict
from quadcolor.option_types import Request
from quadcolor_spec import trees
from tests.impl.algorithms.samples import domains


@given(testing.trees() | testing.subsets(), st.sampled_from(["edge", "corner"]), domains)
def test_balance_is_the_least_balanced_refinement(tree, adjacency, periodic):
    adjacent = conflict(list(tree), Request(adjacency, periodic).options)
    fine = list(quadcolor.balance(tree, adjacency, periodic=periodic))
    is_balanced = quadcolor.is_balanced(tree, adjacency, periodic=periodic)
    assert is_balanced == trees.is_balanced(list(tree), adjacent)
    assert trees.is_balanced(fine, adjacent)
    assert trees.is_refinement(fine, list(tree))
    assert trees.splits_only_as_forced(fine, list(tree), adjacent)
    assert [s for s in fine if s in list(tree)] == [s for s in tree if s in fine]


def test_balance_ripples_across_a_seam_that_is_not_on_the_roots_side():
    tree = Quadtree.from_squares([(2, 1, 1), (6, 32, 20)])
    sizes = [len(quadcolor.balance(tree, periodic=wrap)) for wrap in (None, "y", "x")]
    assert sizes[0] == sizes[1] < sizes[2]


def test_balance_takes_a_few_look_ups_for_each_square_of_its_result(monkeypatch):
    """A look-up is one walk, of two steps a level at most."""
    calls = []
    step = refine.split_toward
    monkeypatch.setattr(refine, "split_toward", lambda *given: calls.append(0) or step(*given))
    for level in (15, 60):
        calls.clear()
        fine = quadcolor.balance(Quadtree.from_squares([(1, 0, 0), (level, 2 ** (level - 1), 77)]))
        assert len(fine) > 2 * level
        assert len(calls) < 30 * len(fine)
