"""Contracts in a user's own program."""

import re
from functools import partial, wraps

import icontract
import numpy as np
import pytest
from hypothesis import Phase, find, given, seed, settings
from hypothesis import strategies as st

import quadcolor
from quadcolor import Quadtree, testing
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
    assert run.out == "4\n"
    assert "ViolationError" in run.err
    assert "is_proper_if_balanced" in run.err


def test_contracts_are_off_by_default():
    run = python("-c", WITH_A_FAULT.format(compile_from=1e9), ICONTRACT_SLOW="")
    assert "ViolationError" not in run.err
    assert "CheckError" in run.err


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
    assert quadcolor.info(tree).complete
    assert quadcolor.info(tree).corner_balanced


def test_the_strategies_reach_the_hard_cases():
    first = partial(find, settings=settings(phases=[Phase.generate]))
    assert first(testing.trees(), lambda tree: not quadcolor.is_balanced(tree)).depth >= 3
    assert not quadcolor.info(first(testing.subsets(), lambda tree: len(tree) % 3 == 2)).complete
    assert first(testing.deep_subsets(), lambda t: t.depth == 60 and t.level.min() < 10).depth == 60


def test_the_contract_changes_no_function_and_keeps_those_around_it():
    inner = icontract.require(lambda mesh: len(mesh) > 1)(lambda mesh: quadcolor.color(mesh))
    outer = icontract.require(lambda mesh: len(mesh) > 0)(testing.coloring_contract()(inner))
    strict = testing.coloring_contract(at_most=2)(outer)
    grid = quadcolor.read("example:grid")
    with pytest.raises(icontract.ViolationError, match="within the bound"):
        strict(grid)
    assert outer(grid).max() == inner(grid).max() == 3
    assert [len(f.__preconditions__[0]) for f in (inner, outer, strict)] == [1, 2, 2]


def test_the_contract_stays_on_beside_crosshair():
    code = """import crosshair.core_and_libs, quadcolor.testing
quadcolor.testing.coloring_contract()(lambda tree: tree.level)(quadcolor.read("example:grid"))"""
    assert "ViolationError" in python("-O", "-c", code).err


GRID = quadcolor.read("example:grid")
four_colors = testing.coloring_contract(at_most=4)


def parity(tree, scale):
    """Four proper colors for a grid at a scale of 1, and one color at a scale of 0."""
    return (2 * (tree.y % 2) + tree.x % 2) * scale


def passing_on(function):
    @wraps(function)
    def wrapper(*positional, **named):
        return function(*positional, **named)

    return wrapper


class Painter:
    @four_colors
    def method(self, mesh, scale):
        return parity(mesh, scale)

    @classmethod
    @four_colors
    def of_the_class(cls, mesh, scale):
        return parity(mesh, scale)

    @four_colors
    @staticmethod
    def static(mesh, scale):
        return parity(mesh, scale)


@four_colors
def tree_last(scale: int, tree: "quadcolor.Quadtree"):
    return parity(tree, scale)


CALLS = {
    "a second argument": lambda scale: four_colors(parity)(GRID, scale),
    "arguments by name": lambda scale: four_colors(parity)(scale=scale, tree=GRID),
    "a method": lambda scale: Painter().method(GRID, scale),
    "a class method": lambda scale: Painter.of_the_class(GRID, scale),
    "a static method": lambda scale: Painter().static(GRID, scale),
    "an annotated tree that comes last": lambda scale: tree_last(scale, GRID),
    "a keyword-only tree": lambda scale: four_colors(lambda *, t: parity(t, scale))(t=GRID),
    "a tree by default": lambda scale: four_colors(lambda t=GRID: parity(t, scale))(),
    "a decorator that keeps the signature": lambda scale: four_colors(passing_on(parity))(
        GRID, scale
    ),
}


@pytest.mark.parametrize("kind", CALLS)
def test_the_tree_is_found_among_the_parameters(kind):
    assert CALLS[kind](1).max() == 3
    with pytest.raises(icontract.ViolationError, match="have the same color"):
        CALLS[kind](0)


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda *positional, **named: [], r"no parameter for the tree.*functools\.wraps"),
        (lambda self, *positional, verbose=False: [], "no parameter for the tree"),
        (lambda: [], "no parameter for the tree"),
        (lambda tree, result: [], "reserves the name result"),
    ],
)
def test_a_contract_that_cannot_be_attached_is_refused(function, cause):
    with pytest.raises(quadcolor.InputError, match=cause):
        four_colors(function)


def test_the_message_says_which_colors_there_are():
    with pytest.raises(icontract.ViolationError, match="colors run from 0 to 3"):
        four_colors(lambda tree: parity(tree, 1) + 1)(GRID)


TYPED = """
from quadcolor import Quadtree, testing

@testing.coloring_contract()
def mine(tree: Quadtree, *, seed: int) -> list[int]:
    return [seed]

def highest(tree: Quadtree) -> int:
    return max(mine(tree, seed=1))

def wrong(tree: Quadtree) -> None:
    mine(tree, seed="1")
"""


@pytest.mark.slow
def test_the_decorated_function_keeps_its_types(tmp_path):
    (tmp_path / "typed.py").write_text(TYPED)
    run = python("-m", "mypy", "--strict", "--follow-imports=silent", "typed.py", cwd=tmp_path)
    errors = [line for line in run.out.splitlines() if ": error:" in line]
    assert len(errors) == 1, run.out
    assert 'Argument "seed"' in errors[0]


def failure_of(function, number):
    """Give what Hypothesis reports of a function, in a default run from this seed."""

    @seed(number)
    @settings(max_examples=100, derandomize=False, phases=[Phase.generate, Phase.shrink])
    @given(st.from_type(Quadtree))
    def test(tree):
        function(tree)

    with pytest.raises(icontract.ViolationError) as failure:
        test()
    return "\n".join(failure.value.__notes__)


@pytest.mark.slow
@pytest.mark.parametrize("number", range(2))
def test_hypothesis_prints_a_small_tree_as_a_call_to_paste(number):
    checkerboard = testing.coloring_contract("edge")(lambda tree: (tree.x + tree.y) % 2)
    call = re.search(r"tree=(Quadtree\.from_squares\(.*\))", failure_of(checkerboard, number))[1]
    tree = eval(call)
    assert len(tree) == 2
    with pytest.raises(icontract.ViolationError):
        checkerboard(tree)


def three_in(dtype, tree):
    """Theorem 1's formula, with its sum in a type that may be too narrow."""
    total = (tree.x + tree.y).astype(dtype).astype(np.int64)
    return np.where(tree.level % 2, 2 * total + 1, total) % 3


@pytest.mark.parametrize("dtype", [np.int32, np.uint32])
@pytest.mark.parametrize("number", range(10))
def test_a_default_run_finds_an_overflow_of_32_bits(dtype, number):
    checked = testing.coloring_contract("edge")(partial(three_in, dtype))

    @seed(number)
    @settings(max_examples=100, derandomize=False, phases=[Phase.generate])
    @given(st.from_type(Quadtree))
    def test(tree):
        if quadcolor.is_balanced(tree):
            checked(tree)

    with pytest.raises(icontract.ViolationError):
        test()
