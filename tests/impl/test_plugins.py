"""CrossHair and Hypothesis, run as their own users run them."""

import re
import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import Quadtree
from quadcolor.algorithms.flat import DegreeLists, Tree
from quadcolor.algorithms.meaning import is_z_ordered_subset
from quadcolor.algorithms.paper import contracts
from quadcolor.plugins.values import decided_rows
from quadcolor_spec import enumeration, trees
from tests.commands import Run, python

PAPER = Path(quadcolor.__file__).parent / "algorithms/paper"
MINE = """
import icontract
import quadcolor
from quadcolor import Quadtree, testing

@testing.coloring_contract("edge", at_most=3)
def formula(mesh):
    return ((-1) ** mesh.level * (mesh.x + mesh.y + 1) - 1) % 3

@testing.coloring_contract("edge", at_most=3)
@icontract.require(lambda tree: quadcolor.is_balanced(tree))
def guarded(tree: Quadtree):
    return [((-1) ** level * (x + y + 1) - 1) % 3 for level, x, y in tree]

@icontract.ensure(lambda tree, result: len(quadcolor.clashes(tree, result)) == 0)
def parity(tree: Quadtree) -> list[int]:
    return [2 * (y % 2) + x % 2 for _, x, y in tree]

@testing.coloring_contract(at_most=6)
@icontract.ensure(lambda result: len(result) < 5)
def with_its_own(tree: Quadtree):
    return quadcolor.color(tree, algorithm="six")

def ours(tree: Quadtree):
    return quadcolor.color(tree, "edge").tolist()

def by_four(tree: Quadtree):
    return quadcolor.color(tree, algorithm="four").tolist()

def by_either(tree: Quadtree):
    return guarded(tree) if quadcolor.is_balanced(tree) else by_four(tree)
"""


def crosshair(*arguments, **options):
    return python("-m", "crosshair", *arguments, **options)


def check(file, **options):
    return crosshair("check", file, "--analysis_kind", "icontract", **options)


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "mine.py").write_text(MINE)
    return tmp_path


@pytest.mark.slow
def test_it_finds_the_tree_that_breaks_a_users_contract_as_a_call_to_paste(mine):
    run = check("mine.py", cwd=mine)
    calls = re.findall(r"when calling (\w+\(Quadtree.from_squares\(.*?\]\)\))", run.out)
    names = sorted(call.partition("(")[0] for call in calls)
    assert run.status == 1, run
    assert names == ["formula", "parity", "with_its_own"], run
    for call in calls:
        assert "ViolationError" in python("-c", f"from mine import *; {call}", cwd=mine).err


SHAPES = """
import random
import quadcolor
from quadcolor import Quadtree, testing

six_colors = testing.coloring_contract(at_most=6)
four_colors = testing.coloring_contract("edge", at_most=4)

@six_colors
def wrong_by_keyword(*, tree: Quadtree):
    return [0] * len(tree)

@six_colors
def wrong_with_a_seed(seed: int, tree: Quadtree):
    return [seed % 6] * len(tree)

class Painter:
    @six_colors
    def wrong_method(self, tree):
        return [0] * len(tree)

@testing.coloring_contract("edge")
@testing.coloring_contract("corner")
def wrong_for_the_inner_contract(tree: Quadtree):
    return quadcolor.color(tree, "edge").tolist()

@four_colors
def right_with_a_shift(tree: Quadtree, shift: int):
    return [(color + shift) % 4 for color in quadcolor.color(tree, "edge").tolist()]

@four_colors
def right_at_random(tree: Quadtree):
    shift = random.randrange(4)
    return [(color + shift) % 4 for color in quadcolor.color(tree, "edge").tolist()]
"""


@pytest.mark.slow
def test_it_fails_each_wrong_function_and_no_right_one(tmp_path):
    (tmp_path / "shapes.py").write_text(SHAPES)
    options = ["--analysis_kind", "icontract", "--per_condition_timeout", 4]
    run = crosshair("check", "shapes.py", *options, cwd=tmp_path)
    failed = re.findall(r"have the same color.* when calling (\w+)", run.out)
    assert sorted(failed) == sorted(re.findall(r"def (wrong\w+)", SHAPES)), run
    assert "right" not in run.out


PLAIN = """
from quadcolor import Quadtree

def first(tree: Quadtree):
    return list(tree)[:1] if len(tree) > 1 else []
"""
WRITERS = {
    "hypothesis": [
        "-c",
        "from hypothesis.extra import ghostwriter as g; import plain; print(g.fuzz(plain.first))",
    ],
    "crosshair": [
        "-m",
        "crosshair",
        "cover",
        "plain.first",
        "--per_condition_timeout",
        3,
        "--example_output_format",
        "pytest",
    ],
}


@pytest.mark.slow
@pytest.mark.parametrize("writer", WRITERS)
def test_the_tests_that_the_tools_write_run(tmp_path, writer):
    (tmp_path / "plain.py").write_text(PLAIN)
    written = python(*WRITERS[writer], cwd=tmp_path)
    assert "Quadtree" in written.out, written
    (tmp_path / "test_written.py").write_text(written.out)
    run = python("-m", "pytest", "test_written.py", cwd=tmp_path)
    assert run.status == 0, run.out


@pytest.mark.slow
def test_it_compares_a_users_function_with_ours(mine):
    differs = crosshair("diffbehavior", "mine.by_four", "mine.ours", cwd=mine)
    assert differs.status == 1
    assert "Given: (tree=Quadtree.from_squares([(" in differs.out
    agrees = crosshair(
        "diffbehavior", "mine.by_either", "mine.ours", "--per_condition_timeout", 10, cwd=mine
    )
    assert agrees.status == 0
    assert "No differences found" in agrees.out


@pytest.mark.slow
@pytest.mark.parametrize("file", ["three", "four", "six", "smallest_last", "degree_lists"])
def test_the_papers_files_give_no_false_alarm(file):
    assert check(PAPER / f"{file}.py", ICONTRACT_SLOW=1) == Run(status=0, out="", err="")


BUGS = [  # the file that is checked, the file with the bug, the right text and the wrong text
    ("three", "three", "(2 * (x + y) + 1) % 3", "(x + y) % 3"),
    ("three", "three", "step = 1 if level % 2 == 0 else 2", "step = 1"),
    ("three", "three", "tree.x[s], tree.y[s])", "tree.x[s], tree.x[s])"),
    ("four", "four", "(parent, right, below)", "(parent, right, above)"),
    ("four", "four", "node, 1, 0)", "node, -1, 0)"),
    ("six", "six", "(tree, True)", "(tree, False)"),
    ("smallest_last", "degree_lists", "lists.degree[v] = degree\n", "pass\n"),
    ("smallest_last", "smallest_last", "max(least - 1, 0)", "max(least, 0)"),
    ("smallest_last", "smallest_last", "== v:", "== v and color < 5:"),
    ("smallest_last", "degree_lists", "lists.before[after] = after, before", "_ = after, before"),
    ("degree_lists", "degree_lists", "else lists.after[head]", "else lists.before[head]"),
    ("degree_lists", "degree_lists", "lists.before[v] = v, last", "lists.before[v] = v, head"),
    ("degree_lists", "degree_lists", "lists.before[after] = after, before", "_ = after, before"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("checked", "file", "right", "wrong"), BUGS)
def test_it_finds_a_planted_bug(tmp_path, checked, file, right, wrong):
    paper = shutil.copytree(PAPER.parents[1], tmp_path / "quadcolor") / "algorithms/paper"
    source = (paper / f"{file}.py").read_text()
    assert source.count(right) == 1
    (paper / f"{file}.py").write_text(source.replace(right, wrong))
    run = check(paper / f"{checked}.py", ICONTRACT_SLOW=1, PYTHONPATH=tmp_path)
    assert run.status == 1, run
    assert "when calling" in run.out, run


@pytest.mark.parametrize("tool", ["hypothesis", "crosshair.core_and_libs"])
def test_the_tools_other_users_pay_nothing(tool):
    loaded = set(python("-c", f"import sys, {tool}; print(*sys.modules)").out.split())
    assert "quadcolor_plugins" in loaded
    assert not loaded & {"quadcolor", "numpy"}


@pytest.mark.parametrize(
    "imports", ["quadcolor, {}", "{}, quadcolor", "quadcolor.testing, {}", "{}, quadcolor.testing"]
)
def test_either_order_of_imports(imports):
    code = f"""import {imports.format("hypothesis, crosshair.core_and_libs")}
from crosshair.core import _SIMPLE_PROXIES
meshes = hypothesis.strategies.from_type(quadcolor.Quadtree)
found = hypothesis.find(meshes, lambda tree: len(tree) > 1)
print(len(found), quadcolor.Quadtree in _SIMPLE_PROXIES)
"""
    assert python("-c", code).out in ("2 True\n", "4 True\n")


@given(st.from_type(Quadtree), st.from_type(Tree), st.from_type(DegreeLists))
def test_hypothesis_draws_valid_values(mesh, tree, lists):
    assert trees.is_subset(list(mesh))
    assert is_z_ordered_subset(*tree[:3])
    assert contracts.list_all(lists) or contracts.list_all_but_it(lists, len(lists.degree) // 2)


def test_the_decisions_reach_every_subset_within_a_bound():
    found = []
    paths = [[]]
    while paths:
        answers = paths.pop()
        asked = []

        def decide(_, answers=answers, asked=asked):
            if len(asked) >= len(answers):
                paths.append([*asked, True])
            asked.append(len(asked) < len(answers) and answers[len(asked)])
            return asked[-1]

        found.append(frozenset(decided_rows(decide, 3)))
    small = (subset for k in range(4) for subset in enumeration.subsets_with_splits(k))
    within = {
        frozenset(subset)
        for subset in small
        if len(trees.splits(subset)) + len(trees.enclosing_tree(subset)) - len(subset) <= 3
    }
    assert set(found) == within | {frozenset()}
