"""The compiled algorithms are the interpreted ones."""

import json
import shutil
from pathlib import Path

import quadcolor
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
    results = [quadcolor.color(tree, algorithm=name) for name in ("four", "five", "six", "sweep")]
    results += [fine.x, quadcolor.color(fine, algorithm="three"), quadcolor.color(tree, even=True)]
    for kind, wrap in (("edge", "x"), ("corner", "xy"), ("hanging", None), ("hanging", "y")):
        results.append(quadcolor.color(tree, kind, periodic=wrap))
    return [result.tolist() for result in results]

inputs = [v.squares for v in read_vectors() if v.colors("six") is not None]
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
