"""The compiled kernels are the interpreted ones, and nothing about compiling changes a color."""

import shutil
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

import quadcolor
from quadcolor import Quadtree
from quadcolor.compiler.types import INTS
from quadcolor.running import building, engine
from quadcolor.running.calling import as_array
from quadcolor_proofs.port.random_cases import random_cases
from quadcolor_proofs.port.task import reference_answer
from tests.commands import python, without

NO_ZIG = without("ziglang")
JOB = """
import quadcolor, zlib
from quadcolor.running import engine
engine.COMPILE_FROM = 2000
tree = quadcolor.read("example:graded")
sums = {zlib.crc32(quadcolor.color(tree).tobytes()) for _ in range(10)}
print(*sums, engine._engine.library is not None)
"""
SMALL_JOB = """
import quadcolor
quadcolor.color(quadcolor.read("example:graded"))
print(quadcolor.running.engine._engine.library is not None)
"""


class Job(NamedTuple):
    """How a loop of small jobs ran, in a process of its own."""

    ran_compiled: bool
    notices: int


@pytest.fixture
def compiled(tool, monkeypatch):
    tool("cc")
    monkeypatch.setattr(engine, "COMPILE_FROM", 0)


@pytest.fixture
def job(tool, tmp_path):
    """Give a function that runs a loop of small jobs, checks its colors, and returns a `Job`."""
    tool("cc")
    right = zlib.crc32(quadcolor.color(quadcolor.read("example:graded")).tobytes())

    def run(before="", cwd=None, **environment):
        environment = {"XDG_CACHE_HOME": tmp_path / "cache"} | environment
        done = python("-c", before + JOB, cwd=cwd, **environment)
        assert done.out.split()[:-1] == [str(right)], done.err
        return Job(ran_compiled=done.out.split()[-1] == "True", notices=done.err.count("\n"))

    return run


def test_identical_answers_down_to_level_60(compiled, monkeypatch):
    cases = [(case.make().squares, case.tasks) for case in random_cases(7, 9)]

    def answers():
        return [reference_answer(squares, task) for squares, tasks in cases for task in tasks]

    in_c = answers()
    assert engine._engine.library
    monkeypatch.setattr("quadcolor.contracts.ENABLED", True)  # which rules out C
    assert answers() == in_c


def test_a_tree_keeps_its_own_columns_and_frees_what_c_made(compiled):
    columns = [np.array(column) for column in ([1, 1], [0, 1], [0, 0])]
    tree = Quadtree.from_leaves(*columns)
    columns[1][:] = 7
    assert tree.x.tolist() == [0, 1]
    library = engine._engine.library
    freed = []
    free = library._free
    library._free = lambda address: freed.append(free(address))
    try:
        quadcolor.color(Quadtree.from_squares([(1, 1, 0), (1, 0, 0)]))
    finally:
        library._free = free
    assert len(freed) == 8  # the tree's six, its rows, and the colors


def test_a_cast_that_loses_bits_is_refused():
    with pytest.raises(OverflowError, match="32 bits"):
        as_array(np.array([2**31]), INTS)


@pytest.mark.slow
def test_a_loop_of_small_jobs_gets_a_library_and_then_one_does(job, tmp_path):
    def a_small_job_runs_compiled():
        said = python("-c", SMALL_JOB, XDG_CACHE_HOME=tmp_path / "cache").out.strip()
        return {"True": True, "False": False}[said]

    assert not a_small_job_runs_compiled()
    assert not (tmp_path / "cache").exists()
    assert job() == Job(ran_compiled=True, notices=0)
    assert a_small_job_runs_compiled()
    assert job(NO_ZIG, CC="false") == Job(ran_compiled=True, notices=0)
    (file,) = (tmp_path / "cache").rglob("*.so")
    whole = file.read_bytes()
    for damaged in (whole[: len(whole) // 2], whole[:9000] + b"\xcc" * 9000 + whole[18000:]):
        file.write_bytes(damaged)
        assert not a_small_job_runs_compiled()
    assert job() == Job(ran_compiled=True, notices=0)
    assert a_small_job_runs_compiled()


@pytest.mark.slow
def test_processes_that_race(job):
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(lambda _: job(), range(3))) == {Job(ran_compiled=True, notices=0)}


def test_a_cache_that_cannot_be_written(job, tmp_path):
    (tmp_path / "file").touch()
    assert job(XDG_CACHE_HOME=tmp_path / "file") == Job(ran_compiled=True, notices=1)


@pytest.mark.parametrize("compiler", ["false", "true", "no-such-compiler", "'"])
def test_a_compiler_that_fails_or_is_missing(job, compiler):
    assert job(NO_ZIG, CC=compiler) == Job(ran_compiled=False, notices=1)


def test_a_disk_on_which_nothing_can_be_written(job):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))\n"
    assert job(limit, PYTHONDONTWRITEBYTECODE=1) == Job(ran_compiled=False, notices=1)


@pytest.mark.slow
def test_the_compiler_of_the_fast_extra(job):
    pytest.importorskip("ziglang")
    done = job(CC="no-such-compiler")
    assert done.ran_compiled
    assert done.notices >= 1


def test_an_edit_that_is_reverted_after_the_import_is_never_compiled(job, tmp_path):
    package = shutil.copytree(Path(quadcolor.__file__).parent, tmp_path / "quadcolor")
    source = package / "algorithms/colors/grid.py"
    right = source.read_text()
    source.write_text(right.replace("return False", "return False or False"))
    revert = f"import quadcolor, pathlib; pathlib.Path({str(source)!r}).write_text({right!r})\n"
    assert job(revert, cwd=tmp_path, PYTHONDONTWRITEBYTECODE=1) == Job(
        ran_compiled=False, notices=1
    )
    assert not (tmp_path / "cache").exists()


def test_a_constant_that_is_rebound_takes_effect_at_once(compiled, monkeypatch):
    tree = quadcolor.read("example:graded")
    assert quadcolor.color(tree, algorithm="sweep5").max() == 4
    monkeypatch.setattr("quadcolor.algorithms.colors.repair.BUDGET", 0)
    assert quadcolor.color(tree, algorithm="sweep5").max() == 5
    assert engine._engine.library


def test_a_bad_index_in_c_is_a_failed_check(tool, tmp_path):
    package = shutil.copytree(Path(quadcolor.__file__).parent, tmp_path / "quadcolor")
    source = package / "algorithms/paper/smallest_last.py"
    source.write_text(source.read_text().replace("later[count] =", "later[count << 20] ="))
    code = "import quadcolor.cli; quadcolor.running.engine.COMPILE_FROM = 0"
    run = python("-c", f"{code}; quadcolor.cli.main()", "color", "example:grid", cwd=tmp_path)
    assert run.status == 1
    assert "failed its check" in run.err
    assert "at an index" in run.err


def test_few_rows_that_make_much_work_ask_for_the_compiler(monkeypatch):
    asked = []
    monkeypatch.setattr(engine, "COMPILE_FROM", 3000)
    monkeypatch.setattr(building, "load", lambda _, may_compile: asked.append(may_compile))
    deep = [(60, k << 54, k << 53) for k in range(60)]
    lined = [(1, 0, 0), *((9, 256, y) for y in range(200))]
    beside_large = [s for k in range(4) for s in ((4, 3 * k, 0), (60, 3 * k + 1 << 56, 2**56 // 3))]
    for squares, call, is_much in (
        (lined, quadcolor.color, False),
        (deep, quadcolor.color, True),
        (lined, lambda tree: quadcolor.color(tree, "hanging"), True),
        (beside_large, quadcolor.balance, True),
    ):
        monkeypatch.setattr(engine, "_engine", engine._Engine())
        asked.clear()
        call(Quadtree.from_squares(squares))
        assert any(asked) == is_much


def test_a_small_mesh_imports_nothing_heavy():
    loaded = set(python("-c", f"{SMALL_JOB}import sys; print(*sys.modules)").out.split())
    assert "numpy" in loaded
    assert not loaded & {"scipy", "vtkmodules", "pysat", "networkx"}
