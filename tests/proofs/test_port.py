"""The vectors, the C port, and the runner against ports that are wrong or misbehave."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from quadcolor import InputError
from quadcolor.coloring import METHODS
from quadcolor_proofs.port import cases, vector
from quadcolor_spec import coloring, trees
from quadcolor_spec.squares import share_edge, touch
from tests.commands import REPOSITORY, python, verify, without

SOURCE = (REPOSITORY / "tests/port/port.c").read_text()
STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror", "-O2"]


@pytest.fixture
def build(tmp_path):
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")

    def build(right="", wrong="", flags=("-std=c99", "-w")):
        assert right in SOURCE
        (tmp_path / "port.c").write_text(SOURCE.replace(right, wrong) if right else SOURCE)
        subprocess.run(["cc", *flags, "-o", "port", "port.c"], cwd=tmp_path, check=True)
        return tmp_path / "port"

    return build


def test_the_shipped_vectors_are_fresh_and_small(tmp_path):
    cases.regenerate(tmp_path)
    fresh, shipped = (
        {p.name: p.read_text() for p in f.iterdir()} for f in (tmp_path, vector.FOLDER)
    )
    assert fresh == shipped, "run: quadcolor-verify vectors proofs/quadcolor_proofs/port/vectors"
    assert sum(map(len, shipped.values())) < 10**6


def test_the_vectors_agree_with_the_spec():
    for each in vector.read_vectors():
        valid = vector.is_valid(each.squares)
        assert valid != each.name.startswith("refuse")
        for name in vector.ALGORITHMS:
            colors, method = each.colors(name), METHODS[name]
            assert (colors is not None) == (
                valid and (name != "three" or trees.is_balanced(each.squares))
            )
            color = dict(zip(each.squares, colors or [], strict=False))
            assert coloring.is_proper(color, touch if method.adjacency == "corner" else share_edge)
            assert coloring.uses_at_most(color, method.bound)


def test_a_damaged_vector_is_named(tmp_path):
    (tmp_path / "cut.txt").write_text((vector.FOLDER / "holes.txt").read_text()[:200])
    with pytest.raises(InputError, match=r"cut\.txt: line 3"):
        vector.read_vectors(tmp_path)


def test_the_c_port_is_exact_and_the_runner_needs_no_extras(build):
    code = (
        without("crosshair", "hypothesis", "pysat", "numba")
        + "from quadcolor_proofs import cli; cli.main()"
    )
    run = python("-c", code, "port", "--exact", "--", build(flags=STRICT))
    assert (run.status, run.out) == (0, "252 passed with the reference's own colors, 0 failed\n")


FAULTS = {  # the algorithm, the right text, the wrong text, and what the runner must say
    "the sign of %": ("three", "(2 * sum + 1) % 3", "(-sum - 2) % 3", "which is not from 0 to 2"),
    "a sum in floating point": (
        "three",
        "= node->x + node->y;",
        "= (double)node->x + node->y;",
        "both have color",
    ),
    "a 32-bit shift": ("four", "(int64_t)1 << level", "1 << level", "refused a valid input"),
    "no test of balance": ("three", "level_of(t) < level_of(s) - 1", "0", "must exit 2"),
    "balance on two sides only": (
        "three",
        "int k = 0; k < 4; k++",
        "int k = 0; k < 4; k += 2",
        "unbalanced-",
    ),
    "overlap in one order only": (
        "six",
        " || nodes[node].children != NONE) exit",
        ") exit",
        "refuse-",
    ),
    "a number that overflows": (
        "six",
        "strtoll(word, &end, 10)",
        "(int)strtoll(word, &end, 10)",
        "FAIL",
    ),
    "no corners between sizes": (
        "six",
        "if (dx && dy && (",
        "if (dx && dy && (level_of(t) != level_of(s) || ",
        "both have color",
    ),
    "colors in Z-order": (
        "sweep",
        "colors[nodes[squares[s].node].row] =",
        "colors[s] =",
        "both have color",
    ),
    "greed in Z-order": (
        "sweep",
        "qsort(order, (size_t)square_count, sizeof(int), by_sweep);",
        "",
        "not from 0 to 5",
    ),
    "gaps without color": (
        "four",
        "nodes[node].color == NONE ?",
        "nodes[node].row == NONE ?",
        "both have color",
    ),
    "a crash on no squares": (
        "six",
        "    number_in_z_order(0, 0);",
        "if (!square_count) abort(); number_in_z_order(0, 0);",
        "no-squares",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_port_with_one_fault_is_rejected(build, fault):
    algorithm, right, wrong, said = FAULTS[fault]
    run = verify("port", "--algorithm", algorithm, "--max-failures", 1, "--", build(right, wrong))
    assert run.status == 1 and said in run.out and "this case is for:" in run.out


def test_a_clash_is_shrunk_and_drawn(build, tmp_path):
    port, picture = build(*FAULTS["no corners between sizes"][1:3]), tmp_path / "fault.svg"
    run = verify(
        "port", "--case", "holes-*", "--algorithm", "sweep", "--picture", picture, "--", port
    )
    assert "shrunk to 2 of 50 squares" in run.out and picture.read_text().count("<rect") == 2


def test_other_tie_breaks_pass_unless_exact(build):
    port = build(
        "before = squares[head].before, after = head;",
        "before = head, after = squares[head].after;",
    )
    assert verify("port", "--algorithm", "six", "--", port).status == 0
    run = verify("port", "--algorithm", "six", "--exact", "--max-failures", 1, "--", port)
    assert run.status == 1 and "the coloring is proper, but" in run.out


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("import os; os.abort()", "crashed with signal"),
        ("raise KeyError('oops')", "KeyError: 'oops'"),
        ("while True: print('0' * 999)", "printed more than"),
        ("import sys\nwhile True: print('0' * 999, file=sys.stderr)", "printed more than"),
        ("import os; os.write(1, b'\\xff\\x00\\n')", "not a color"),
        ("pass", "printed 0 colors for 1 squares"),
    ],
)
def test_the_runner_survives_a_port_that_misbehaves(code, said):
    run = verify(
        "port", "--case", "root-alone", "--algorithm", "six", "--", sys.executable, "-c", code
    )
    assert run.status == 1 and said in run.out and run.err == ""


@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="it reads /proc")
def test_a_port_that_hangs_is_ended_with_what_it_started(tmp_path):
    options = ["--case", "root-alone", "--algorithm", "six", "--time-limit", 2]
    run = verify(
        "port", *options, "--", "sh", "-c", "sleep 600 & echo $! > pid; wait", cwd=tmp_path
    )
    assert run.status == 1 and "did not finish in 2 seconds" in run.out
    status = Path("/proc", (tmp_path / "pid").read_text().strip(), "stat")
    time.sleep(0.2)
    assert not status.exists() or status.read_text().split()[2] == "Z"


def test_a_run_of_nothing_is_no_pass():
    for arguments in (["--case", "none", "--", "true"], ["--", os.devnull], []):
        assert verify("port", *arguments).status == 2
