"""The contract checker passes on the real contracts, and is immune to each known false pass."""

import json
import textwrap

import pytest

from quadcolor_proofs.contract_check import coverage, large
from quadcolor_proofs.contract_check.run import BOUNDED, FOR_ALL, TESTED, check_contracts
from quadcolor_proofs.tools.prover import assume, prove
from quadcolor_proofs.verdict import NotConfirmedError
from tests.commands import python, verify

HEAD = """
import icontract
from quadcolor.algorithms.flat import Tree
from quadcolor.contracts import ensure, require

def is_positive(result: int) -> bool:
    return result > 0
"""
SOUND = "@ensure(is_positive)\ndef f(n: int) -> int:\n    return n * n + 1\n"


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """Make a package of one module, which the contract checker knows nothing of."""

    def make(source):
        (tmp_path / "toy").mkdir()
        (tmp_path / "toy/__init__.py").write_text("")
        (tmp_path / "toy/steps.py").write_text(HEAD + textwrap.dedent(source))
        monkeypatch.syspath_prepend(tmp_path)
        return tmp_path

    return make


@pytest.mark.slow
def test_every_contract_is_confirmed_with_optimization_on_and_the_switch_off():
    run = verify("contracts", "--json", PYTHONOPTIMIZE=1, ICONTRACT_SLOW="")
    report = json.loads(run.out)
    assert run.status == 0
    assert report["failures"] == []
    assert all(row["examples"] > 0 for row in report["rows"])
    status = {row["function"]: row["status"] for row in report["rows"]}
    assert {name for name in status if status[name] == TESTED} == {
        "coloring.color",
        "adjacency.neighbor_pairs",
    }
    for name in (
        "three.color_by_position",
        "four.child_color",
        "palette.least_free",
        "hanging_nodes.locate",
    ):
        assert status[name] == FOR_ALL
    for name in ("three", "four", "five", "six", "sweep"):
        assert status[f"{name}.{name}"] == BOUNDED
    assert status["refine.balance"] == BOUNDED
    assert {(job["interpreted"], job["compiled"]) for job in report["large"]} == {(TESTED, TESTED)}
    assert report["unguarded"] == []
    assert "] three.three\n" in run.err  # progress, although this is a pipe


def test_a_kernel_with_no_proof_and_no_contract_is_listed(monkeypatch):
    proved = [kernel for kernel in coverage.KERNELS if kernel.__name__ != "faults_in"]
    monkeypatch.setattr(coverage, "KERNELS", proved)
    assert "check_schedule.faults_in" in coverage.unguarded([])
    assert "check_schedule.faults_in" not in coverage.unguarded(["check_schedule.faults_in"])


def test_the_large_meshes_reach_every_kernel():
    assert coverage.all_kernels() <= coverage.reached_from(large.JOBS.values())


def test_a_new_contract_joins_by_discovery(toy):
    toy(SOUND)
    report = check_contracts(package="toy")
    assert not report.failures
    assert [(r.function, r.status) for r in report.rows] == [("steps.f", FOR_ALL)]


FALSE_PASSES = {
    "nothing to check": ("", "no contracts"),
    "unable to meet the precondition": (
        """
        def never(n: int) -> bool: return n != n
        @require(never)
        @ensure(is_positive)
        def f(n: int) -> int: return 1
        """,
        "nothing meets the premises",
    ),
    "a fault that no sample finds": (
        "@ensure(is_positive)\ndef f(n: int) -> int: return 0 if 3 * n == 370370367 else 1",
        "n=123456789",
    ),
    "a contract that is switched off": (
        SOUND + "@icontract.ensure(is_positive, enabled=False)\ndef g(n: int) -> int: return 0",
        "1 contracts are written, but 0 are in force",
    ),
    "a generator for a contract": (
        """
        def all_positive(result: int): return (k > 0 for k in [result])
        @ensure(all_positive)
        def f(n: int) -> int: return 0
        """,
        "returns generator, not bool",
    ),
    "a precondition that raises": (
        """
        def divides(n: int) -> bool: return 12 % n >= 0
        @require(divides)
        @ensure(is_positive)
        def f(n: int) -> int: return 1
        """,
        "divides raises ZeroDivisionError",
    ),
    "a lambda": (
        "@ensure(lambda result: result > 0)\ndef f(n: int) -> int: return 1",
        "name the predicate",
    ),
    "a breach only in a recursive call": (
        """
        @ensure(is_positive)
        def f(tree: Tree, inner: bool = False) -> int: return 0 if inner else f(tree, True) + 1
        """,
        "is_positive does not hold",
    ),
    "a breach under one set of the kernels' options": (
        """
        from quadcolor.algorithms.options import Options
        @ensure(is_positive)
        def f(tree: Tree, options: Options) -> int: return int(options != (0, 0, 2, 2, True))
        """,
        "periodic=2, distance=2, even=True",
    ),
    "a breach under one algorithm at distance two": (
        """
        @ensure(is_positive)
        def f(tree: Tree, algorithm: str = "auto", distance: int = 1) -> int:
            return int((algorithm, distance) != ("sweep5", 2))
        """,
        "algorithm=sweep5 distance=2",
    ),
    "a step that nothing calls": (
        SOUND + "@ensure(is_positive)\ndef g(state: dict) -> int: return 0",
        "steps.g: is_positive was not reached",
    ),
    "a step that CrossHair no longer reaches": (
        """
        @ensure(is_positive)
        def g(state: dict) -> int: return 1
        @ensure(is_positive)
        def f(tree: Tree) -> int: return g({}) if len(tree.level) > 20 else 1
        """,
        "steps.g: is_positive was not reached",
    ),
    "a caller on trees that breaks a precondition": (
        """
        def is_small(n: int) -> bool: return n < 5
        @require(is_small)
        def g(n: int) -> int: return 1
        @ensure(is_positive)
        def f(tree: Tree) -> int: return g(len(tree.level))
        """,
        "is not met by a caller",
    ),
    "a caller that breaks a precondition": (
        """
        def is_small(n: int) -> bool: return n < 5
        @require(is_small)
        def g(n: int) -> int: return 1
        @ensure(is_positive)
        def f(n: int) -> int: return g(n)
        """,
        "is not met by a caller",
    ),
}


@pytest.mark.parametrize("name", FALSE_PASSES)
def test_a_false_pass_fails(toy, name):
    source, said = FALSE_PASSES[name]
    toy(source)
    assert said in "\n".join(check_contracts(package="toy").failures)


def test_a_faulty_callee_does_not_confirm_its_caller(toy):
    toy("""
        @ensure(is_positive)
        def g(n: int) -> int: return 0 if 3 * n == 370370367 else 1
        @ensure(is_positive)
        def f(n: int) -> int: return g(n) + 1
    """)
    report = check_contracts(["steps.f"], package="toy")
    assert [row.status for row in report.rows] == ["refuted"]
    assert "steps.g" in report.failures[0]


@pytest.mark.slow
def test_contracts_under_icontracts_own_switch_do_not_vanish_in_silence(toy):
    folder = toy(
        SOUND
        + "@icontract.ensure(is_positive, enabled=icontract.SLOW)\ndef g(n: int) -> int: return 0"
    )
    code = "from quadcolor_proofs.contract_check.run import check_contracts\n"
    code += "print(check_contracts(package='toy').failures)"
    assert "does not hold" in python("-c", code, cwd=folder, ICONTRACT_SLOW="").out
    assert "0 are in force" in python("-O", "-c", code, cwd=folder).out


def test_paths_that_are_not_exhausted_are_not_a_proof():
    def counts_down(n: int) -> bool:
        assume(n >= 0)
        while n > 0:
            n -= 1
        return n == 0

    with pytest.raises(NotConfirmedError, match="not every path"):
        prove(counts_down, max_paths=20)


@pytest.mark.parametrize("name", ["f", "steps.f", "toy.steps.f", "elsewhere.f"])
def test_a_function_is_found_by_its_name_after_any_module(toy, name):
    toy(SOUND + SOUND.replace("def f", "def g"))
    assert [row.function for row in check_contracts([name], package="toy").rows] == ["steps.f"]
