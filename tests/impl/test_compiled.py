"""The compiled algorithms are the interpreted ones."""

import json
import shutil
from pathlib import Path

import quadcolor
from quadcolor import compiler, engine
from quadcolor.compiler import compiled
from tests.commands import REPOSITORY, python, without

EVERYTHING = """
import json, quadcolor
from numba.core.runtime import rtsys
from quadcolor import engine
from quadcolor_proofs.port.vector import is_valid, read_vectors

def everything(squares):
    quadcolor.write("mesh.csv", quadcolor.Quadtree.from_squares(squares))
    tree = quadcolor.read("mesh.csv")
    fine = quadcolor.balance(tree, "corner")
    names = "four", "five", "six", "sweep", "sweep5"
    results = [quadcolor.color(tree, algorithm=name) for name in names]
    results += [quadcolor.balance(tree, periodic="xy").x, quadcolor.clashes(tree, tree.x % 2)]
    results += [fine.x, quadcolor.color(fine, algorithm="three"), quadcolor.color(tree, even=True)]
    for kind, wrap in (("edge", "x"), ("corner", "xy"), ("hanging", None), ("hanging", "y")):
        results.append(quadcolor.color(tree, kind, periodic=wrap))
    return [result.tolist() for result in results]

inputs = [v.squares for v in read_vectors() if v.sections["six"] is not None]
interpreted = list(map(everything, inputs))
engine.COMPILE_FROM = 300  # a mesh that balancing takes over the threshold
grown = quadcolor.balance(quadcolor.read("example:unbalanced"), "corner")
assert quadcolor.balance(grown) == grown
del grown
engine.COMPILE_FROM = 0
same = list(map(everything, inputs)) == interpreted
memory = rtsys.get_allocation_stats()
print(json.dumps([same, max(s.level for q in inputs for s in q), memory.alloc, memory.free]))
"""
ONE_KERNEL = """
import numpy as np
from quadcolor.algorithms.z_order import z_keys
from quadcolor.compiler import compiled
keys = compiled(z_keys)
print(keys(*np.array([[1], [1], [1]])).first[0] >> 58, sum(keys.stats.cache_hits.values()))
"""


def test_identical_colors_with_bounds_checks_on_and_no_leak(tmp_path):
    run = python(
        "-c",
        EVERYTHING,
        cwd=tmp_path,
        NUMBA_BOUNDSCHECK=1,
        NUMBA_NRT_STATS=1,
        NUMBA_CACHE_DIR=tmp_path,
    )
    assert run.status == 0, run.err
    same, deepest, allocated, freed = json.loads(run.out)
    assert same and deepest == 60 and allocated == freed > 0


def test_the_cache_is_used_until_a_helper_in_another_file_changes(tmp_path):
    package = shutil.copytree(Path(quadcolor.__file__).parent, tmp_path / "quadcolor")

    def run():
        return python(
            "-c", ONE_KERNEL, cwd=tmp_path, NUMBA_CACHE_DIR=tmp_path / "cache"
        ).out.split()

    assert [run(), run()] == [["3", "0"], ["3", "1"]]
    flat = package / "algorithms/flat.py"
    flat.write_text(flat.read_text().replace("MAX_LEVEL = 60", "MAX_LEVEL = 59 + 0"))
    assert run() == ["0", "0"]


def test_it_works_where_no_cache_can_be_written():
    refuse = """
from numba.core import caching
def refuse(self): raise PermissionError
caching._CacheLocator.ensure_cache_path = refuse
"""
    assert python("-c", refuse + ONE_KERNEL).out.split() == ["3", "0"]


DAMAGE = {
    "cut short": lambda content: content[: len(content) // 2],
    "emptied": lambda content: b"",
    "a flipped bit": lambda content: bytes(
        byte ^ (k == len(content) // 4) for k, byte in enumerate(content)
    ),
}


def test_a_damaged_cache_is_compiled_around_and_mended(tmp_path):
    def run():
        done = python("-c", ONE_KERNEL, NUMBA_CACHE_DIR=tmp_path)
        return done.out.split(), done.err.count("happens once")

    assert run() == (["3", "0"], 1)
    for ending, damage in [("nbi", "cut short"), *(("nbc", damage) for damage in DAMAGE)]:
        (file,) = tmp_path.rglob(f"*.{ending}")
        file.write_bytes(DAMAGE[damage](file.read_bytes()))
        assert run() == (["3", "0"], 1), damage
    assert run() == (["3", "1"], 0)


def test_a_write_to_the_cache_that_fails_midway(tmp_path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))"
    run = python("-B", "-c", limit + ONE_KERNEL, NUMBA_CACHE_DIR=tmp_path)
    assert run.out.split() == ["3", "0"] and "cannot be saved" in run.err
    assert python("-c", ONE_KERNEL, NUMBA_CACHE_DIR=tmp_path).out.split() == ["3", "0"]


def test_few_rows_that_make_much_work_are_compiled(monkeypatch):
    chosen = []
    monkeypatch.setattr(engine, "COMPILE_FROM", 1000)
    monkeypatch.setattr(compiler, "compiled", lambda f: chosen.append(f.__name__) or compiled(f))
    deep = [(60, k << 54, k << 53) for k in range(60)]
    lined = [(1, 0, 0), *((9, 256, y) for y in range(200))]
    beside_large = [s for k in range(4) for s in ((4, 3 * k, 0), (60, 3 * k + 1 << 56, 2**56 // 3))]
    for squares, call, kernels in (
        (deep, quadcolor.color, {"build_tree", "five", "check"}),
        (lined, lambda t: quadcolor.color(t, "hanging"), {"conflict_graph", "smallest_last"}),
        (beside_large, quadcolor.balance, {"balance"}),
    ):
        chosen.clear()
        call(quadcolor.Quadtree.from_squares(squares))
        assert kernels <= set(chosen)


def test_a_small_mesh_imports_nothing_heavy():
    code = """
import sys, quadcolor.cli
quadcolor.color(quadcolor.read("example:graded"))
print(*sys.modules)
"""
    loaded = set(python("-c", code).out.split())
    assert "numpy" in loaded and not loaded & {"numba", "scipy", "vtkmodules", "pysat", "networkx"}


def test_without_numba_a_large_run_says_once_how_to_speed_it_up():
    code = """
import quadcolor
quadcolor.engine.COMPILE_FROM = 100
print([int(quadcolor.color(quadcolor.read("example:graded")).max()) for _ in range(2)])
"""
    run = python("-c", without("numba") + code, cwd=REPOSITORY)
    assert run.out == "[4, 4]\n" and run.err.count("[fast] extra") == 1
