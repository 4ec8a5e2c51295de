"""No wrong coloring leaves, whichever kernel is at fault."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import quadcolor
from quadcolor import CheckError, Quadtree
from quadcolor.algorithms.entries import color_mesh
from quadcolor.algorithms.tree import neighbors
from quadcolor.running import engine
from tests import commands

FAULTS = {  # the file, the right text, the wrong text, and the options that reach it
    "three": ("paper/three", "(2 * (x + y) + 1) % 3", "(x + y) % 3", "graded --algorithm three"),
    "four": (
        "paper/four",
        "(parent, right, below)",
        "(parent, right, above)",
        "graded --algorithm four",
    ),
    "five": ("colors/five", "is_uniform(tree) and ", "", "graded"),
    "six": ("paper/six", "graph(tree, True)", "graph(tree, False)", "graded --algorithm six"),
    "sweep": ("colors/sweep", "5 * s + 5)", "5 * s + 4)", "graded --algorithm sweep"),
    "sweep5": (
        "colors/repair",
        "new[walk.found[k]] == color",
        "k < 0",
        "graded --algorithm sweep5",
    ),
    "even": ("colors/even", "is_taken[color] == 0 and ", "", "graded --even"),
    "any graph": (
        "paper/smallest_last",
        "[other] = v",
        "[other * 0] = v",
        "graded --adjacency hanging",
    ),
    "a seam": (
        "colors/grid",
        "2 * (tree.y[s] & 1)",
        "2 * (tree.y[s] % 7 & 1)",
        "grid --periodic xy",
    ),
    "the blocks": (
        "entries/schedule_mesh",
        "options.adjacency, AUTO",
        "2, AUTO",
        "graded --block 4",
    ),
    "the cells of blocks": (
        "entries/schedule_mesh",
        "block_graph(found.graph,",
        "block_graph(conflict_graph(mesh.tree, Options(0, 0, 0, 1, False)).graph,",
        "graded --block 4 --distance 2",
    ),
    "one color too many": ("paper/three", "+ 1) % 3", "+ 1) % 3 + 1", "grid --algorithm three"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_is_stopped(tmp_path, fault):
    file, right, wrong, options = FAULTS[fault]
    copy = shutil.copytree(Path(quadcolor.__file__).parent, tmp_path / "quadcolor")
    source = copy / "algorithms" / f"{file}.py"
    output = tmp_path / "out.csv"
    assert right in source.read_text()
    source.write_text(source.read_text().replace(right, wrong))
    arguments = f"example:{options}".split()
    command = "schedule" if "--block" in arguments else "color"
    run = commands.python("-m", "quadcolor", command, *arguments, "-o", output, cwd=tmp_path)
    assert run.status == 1
    assert run.out == ""
    assert not output.exists()
    assert "failed its check" in run.err
    assert " color " in run.err
    assert "Traceback" not in run.err


@pytest.mark.parametrize("fault", [lambda n: [0][n], lambda n: 1 << -n, lambda n: n // 0])
def test_a_bad_index_or_operand_in_plain_python_is_a_failed_check(fault):
    def kernel(n: int) -> int:
        return fault(n)

    with pytest.raises(CheckError, match="went out of range"):
        engine.interpret(kernel, 1)


def test_the_check_does_not_rest_on_the_graph(monkeypatch):
    tree = quadcolor.read("example:graded")
    right = neighbors.no_smaller
    by_edges = quadcolor.color(tree, "edge")
    monkeypatch.setattr(neighbors, "no_smaller", lambda *given: right(*given[:3], False))
    assert len(quadcolor.clashes(tree, by_edges)) > 0
    for periodic in (None, "x"):
        with pytest.raises(CheckError, match="both have color") as raised:
            quadcolor.color(tree, periodic=periodic)
        assert isinstance(raised.value, RuntimeError)
        assert len(raised.value.rows) == 2


def test_too_few_colors_are_stopped(monkeypatch):
    monkeypatch.setattr(color_mesh, "six", lambda tree: [0])
    with pytest.raises(CheckError, match="1 colors for 64 squares"):
        quadcolor.color(quadcolor.read("example:grid"), algorithm="six")


@pytest.mark.parametrize("compile_from", [0, 10**9])
def test_clashes_take_any_64_bit_colors_and_list_each_once(monkeypatch, compile_from):
    monkeypatch.setattr(engine, "COMPILE_FROM", compile_from)
    monkeypatch.setattr("quadcolor.contracts.ENABLED", compile_from > 0)  # which rules out C
    tree = Quadtree.from_squares([(3, 4, 1), (1, 0, 0), (3, 4, 2), (3, 5, 2)])
    top = 2**63 - 1
    assert quadcolor.clashes(tree, [top, top, top - 2**32, top - 2**33]).tolist() == [[0, 1]]
    every = quadcolor.clashes(tree, np.zeros(4, int))
    assert every.tolist() == quadcolor.neighbor_pairs(tree).tolist()


def test_the_version():
    version = f"quadcolor {quadcolor.__version__}\n"
    assert commands.quadcolor("--version") == commands.Run(status=0, out=version, err="")
