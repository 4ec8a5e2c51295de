"""Contracts in a user's own program."""

from functools import partial

import icontract
import pytest
from hypothesis import Phase, find, given, settings

import quadcolor
from quadcolor import testing
from tests.commands import python

WITH_A_FAULT = """
import quadcolor
from quadcolor.algorithms.paper import three
quadcolor.running.engine.COMPILE_FROM = int({compile_from})
tree = quadcolor.read("example:needs-five")
print(quadcolor.color(tree).max())
three.color_by_position = lambda *square: 0
quadcolor.color(quadcolor.read("example:grid"), "edge")
"""


@pytest.mark.parametrize("flags", [[], ["-O"]])
def test_the_switch_turns_contracts_on_and_the_compiler_off(flags):
    run = python(*flags, "-c", WITH_A_FAULT.format(compile_from=0), ICONTRACT_SLOW=1)
    assert run.out == "4\n" and "ViolationError" in run.err and "is_proper_if_balanced" in run.err


def test_contracts_are_off_by_default():
    run = python("-c", WITH_A_FAULT.format(compile_from=1e9), ICONTRACT_SLOW="")
    assert "ViolationError" not in run.err and "CheckError" in run.err


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda tree: quadcolor.color(tree, "edge"), "have the same color"),
        (lambda tree: range(len(tree)), "not all within the bound"),
        (lambda tree: quadcolor.color(tree)[1:], "integers are needed"),
    ],
)
def test_a_users_wrong_function_breaks_the_contract(function, message):
    checked = testing.coloring_contract(at_most=6)(function)
    with pytest.raises(icontract.ViolationError, match=message):
        checked(quadcolor.read("example:grid"))


@given(testing.balanced_trees(adjacency="corner"))
def test_balanced_trees_are_balanced(tree):
    assert quadcolor.info(tree).complete and quadcolor.info(tree).corner_balanced


def test_the_strategies_reach_the_hard_cases():
    first = partial(find, settings=settings(phases=[Phase.generate]))
    assert first(testing.trees(), lambda tree: not quadcolor.is_balanced(tree)).depth >= 3
    assert not quadcolor.info(first(testing.subsets(), lambda tree: len(tree) % 3 == 2)).complete
    assert first(testing.deep_subsets(), lambda t: t.depth == 60 and t.level.min() < 10).depth == 60


def test_the_contract_changes_no_function_and_keeps_those_around_it():
    inner = icontract.require(lambda mesh: len(mesh) > 1)(lambda mesh: quadcolor.color(mesh))
    outer = icontract.require(lambda mesh: len(mesh) > 0)(testing.coloring_contract()(inner))
    strict, grid = testing.coloring_contract(at_most=2)(outer), quadcolor.read("example:grid")
    with pytest.raises(icontract.ViolationError, match="within the bound"):
        strict(grid)
    assert outer(grid).max() == inner(grid).max() == 3
    assert [len(f.__preconditions__[0]) for f in (inner, outer, strict)] == [1, 2, 2]


def test_the_contract_stays_on_beside_crosshair():
    code = """import crosshair.core_and_libs, quadcolor.testing
quadcolor.testing.coloring_contract()(lambda tree: tree.level)(quadcolor.read("example:grid"))"""
    assert "ViolationError" in python("-O", "-c", code).err
