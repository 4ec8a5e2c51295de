"""`quadcolor-verify configurations`, and the way from a refuted lemma to that command."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import quadcolor_spec
from tests.commands import REPOSITORY, python, verify, without

CHAIN_AND_BOX = "level,x,y\n3,2,4\n1,1,1\n3,3,3\n2,0,0\n"


def test_it_lists_rows_and_degrees_with_a_chain_from_its_upper_right(tmp_path):
    (tmp_path / "q.csv").write_text(CHAIN_AND_BOX)
    run = verify("configurations", tmp_path / "q.csv", "--json")
    assert run.status == 0
    assert json.loads(run.out) == [
        {"kind": "big box", "rows": [3], "degrees": [0]},
        {"kind": "hanging box", "rows": [1], "degrees": [1]},
        {"kind": "hanging box", "rows": [3], "degrees": [0]},
    ]
    (tmp_path / "q.csv").write_text(CHAIN_AND_BOX.replace("1,1,1\n", ""))
    found = json.loads(verify("configurations", tmp_path / "q.csv", "--json").out)
    assert found[-1] == {"kind": "good chain", "rows": [1, 0], "degrees": [1, 1]}


def test_it_draws_them_and_needs_no_extra(tmp_path):
    code = without("crosshair", "hypothesis", "pysat")
    code += "from quadcolor_proofs import cli; cli.main()"
    run = python("-c", code, "configurations", "example:grid", "-o", tmp_path / "grid.svg")
    assert run.status == 0
    assert run.out == "good chain   row 63: (3, 7, 7) has degree 3\n"
    assert (tmp_path / "grid.svg").read_text().count(">C</text>") == 1


@pytest.mark.parametrize(("count", "cause"), [(0, "no squares"), (1001, "limit of 1,000")])
def test_an_empty_or_a_large_mesh_is_refused(tmp_path, count, cause):
    rows = "".join(f"10,{x},0\n" for x in range(count))
    (tmp_path / "q.csv").write_text("level,x,y\n" + rows)
    run = verify("configurations", tmp_path / "q.csv")
    assert run.status == 2
    assert cause in run.err


FALSE_LEMMAS = {  # a claim, the spec's right text, a wrong text, and what the command then says
    "the tutorial's edit": (
        "lemma-1-neighborhoods",
        "len(around) <= 5",
        "len(around) <= 6",
        "is in a big box, but has degree 6",
    ),
    "chains of one square": (
        "lemma-1-sat",
        "len(chain) > 0",
        "len(chain) == 1",
        "there is no good configuration",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("edit", FALSE_LEMMAS)
def test_a_false_lemma_is_refuted_with_a_command_that_shows_it(tmp_path, edit):
    claim, right, wrong, cause = FALSE_LEMMAS[edit]
    spec = shutil.copytree(quadcolor_spec.__path__[0], tmp_path / "quadcolor_spec")
    source = (spec / "configurations.py").read_text()
    assert source.count(right) == 1
    (spec / "configurations.py").write_text(source.replace(right, wrong))

    run = verify(claim, PYTHONPATH=tmp_path)
    assert run.status == 1
    assert f"{claim} is refuted" in run.out

    (command,) = [line for line in run.out.splitlines() if line.startswith("printf")]
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    environment = os.environ | {"PYTHONPATH": str(tmp_path), "PATH": path}
    shown = subprocess.run(command, shell=True, env=environment, capture_output=True, text=True)
    assert shown.returncode == 1
    assert cause in shown.stderr


def test_the_tutorial_shows_the_edit_that_is_tested():
    tutorial = (REPOSITORY / "docs/tutorial.md").read_text()
    for text in FALSE_LEMMAS["the tutorial's edit"]:
        assert text in tutorial
