"""The oracle, which judges what is too large for the spec, agrees with the spec."""

from hypothesis import given, settings
from hypothesis import strategies as st

import quadcolor
from quadcolor import testing
from quadcolor.algorithms.meaning import conflict
from quadcolor.option_types import Request
from quadcolor.testing import strategies
from quadcolor_proofs import generated, oracle
from quadcolor_proofs.contract_check import large
from quadcolor_spec import coloring, trees
from quadcolor_spec.squares import Square, children, parent

domains = st.sampled_from([None, "x", "y", "xy"])


@settings(max_examples=300)
@given(testing.meshes(), st.sampled_from(["edge", "corner", "hanging"]), domains)
def test_pairs(tree, adjacency, periodic):
    pairs = coloring.neighbor_pairs(
        list(tree), conflict(list(tree), Request(adjacency, periodic).options)
    )
    assert sorted(oracle.Mesh(list(tree), periodic).pairs(adjacency)) == pairs


@given(strategies.meshes(), st.lists(st.tuples(*[st.integers(-1, 4)] * 3), max_size=2))
def test_validity(squares, more):
    rows = [*squares, *(Square(*row) for row in more)]
    assert (oracle.why_invalid(rows) is None) == trees.is_subset(rows)


@given(testing.trees(8) | testing.subsets(8), st.sampled_from(["edge", "corner"]), domains)
def test_balance_and_its_near_misses(tree, adjacency, periodic):
    coarse = list(tree)
    adjacent = conflict(list(tree), Request(adjacency, periodic).options)
    least = list(quadcolor.balance(tree, adjacency, periodic=periodic))
    tries = [least, coarse, least[1:]]
    for s in least[:3]:
        tries.append([t for t in least if t != s] + children(s))
        if s.level and set(children(parent(s))) <= set(least):
            tries.append([t for t in least if parent(t) != parent(s)] + [parent(s)])
    for fine in tries:
        is_right = set(fine) == set(least)
        assert is_right <= trees.is_balanced(fine, adjacent)
        problem = oracle.Mesh(fine, periodic).why_not_balance_of(coarse, adjacency)
        assert (problem is None) == is_right


def test_the_generated_meshes():
    graded = [Square(*row) for row in generated.mesh(3, [4, 6, 6])]
    assert trees.is_quadtree(graded)
    assert trees.is_corner_balanced(graded)
    for part in (large.BALANCED, large.UNBALANCED):
        squares = large._squares(part)
        assert len(squares) > 75_000
        assert {s[0] for s in squares} >= set(range(8, 61))
        assert (oracle.Mesh(squares).unbalanced_pair("edge") is None) == (part == large.BALANCED)
