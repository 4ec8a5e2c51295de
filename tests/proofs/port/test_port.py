"""The vectors, the C port, and the runner against ports that misbehave."""

import os
import subprocess
import sys
import time
import zlib
from pathlib import Path

import pytest

from quadcolor import InputError
from quadcolor_proofs.port import limit_cases, linear, paper_cases, random_cases, vector
from quadcolor_proofs.port.answers import Input
from quadcolor_proofs.port.process import Reply
from quadcolor_proofs.port.task import CORE, EVERY_TASK, METHODS, Task
from quadcolor_spec import coloring, trees
from quadcolor_spec.squares import share_edge, touch
from tests.commands import python, verify, without

pytestmark = pytest.mark.slow

STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror", "-O2"]


def test_the_shipped_vectors_are_fresh_and_small(tmp_path):
    paper_cases.regenerate(tmp_path)
    fresh, shipped = (
        {p.name: p.read_text() for p in f.iterdir()} for f in (tmp_path, vector.FOLDER)
    )
    assert fresh == shipped, "run: quadcolor-verify vectors proofs/quadcolor_proofs/port/vectors"
    assert sum(map(len, shipped.values())) < 10**6


def test_the_vectors_agree_with_the_spec():
    for each in vector.read_vectors():
        valid = vector.is_valid(each.squares)
        assert valid != each.name.startswith("refuse")
        for name in CORE:
            rows = each.sections[name]
            method = METHODS[name]
            colors = None if rows is None else [c for (c,) in rows]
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
        without("crosshair", "hypothesis", "pysat") + "from quadcolor_proofs import cli; cli.main()"
    )
    run = python("-c", code, "port", "--exact", "--", build(flags=STRICT))
    at_limits = [*limit_cases.of_depth(None), *limit_cases.LEVELS_APART, *limit_cases.LARGE]
    runs = 4 * (len(vector.read_vectors()) + random_cases.USUAL)
    runs += sum(task.name in CORE for case in at_limits for task in case.tasks)
    assert run.status == 0
    assert run.out == (f"{runs} passed with the reference's own colors, 0 failed\n")


def test_the_c_port_does_every_task_in_one_process(build, tmp_path):
    counted = f'echo >> starts; exec {build(flags=STRICT)} "$0"'
    run = verify("port", "--all", "--exact", "--batch", "--", "sh", "-c", counted, cwd=tmp_path)
    assert run.status == 0, run.out
    assert run.out.endswith("own colors, 0 failed\n"), run.out
    assert (tmp_path / "starts").read_text() == "\n"


def test_the_large_cases_are_large():
    least = {"long-chain": 20_000, "huge-grid": 2**17}
    for case in limit_cases.LARGE:
        squares = case.make().squares
        assert len(squares) > least.get(case.name, 2**16)
        assert max(squares)[0] == case.depth


@pytest.mark.parametrize("depth", range(61))
def test_every_depth_has_cases_with_its_largest_coordinates(depth):
    found = [case.make() for case in limit_cases.of_depth(depth)]
    assert (depth, 2**depth - 1, 2**depth - 1) in found[0].squares
    for given in found:
        assert given.why_invalid is None
        assert max(given.squares)[0] == depth


def test_released_vectors_open_whole_and_serve_every_task(build, tmp_path):
    """No released vector has changed. A section that is not known is passed over."""
    text = (vector.FOLDER / "holes.txt").read_text()
    assert zlib.crc32(text.encode()) == 2172556661
    (tmp_path / "old.txt").write_text(text + "from-the-future 1\n1 2 3 4\n")
    run = verify("port", "--all", "--exact", "--vectors", tmp_path, "--", build())
    assert run.status == 0
    assert run.out == "9 passed with the reference's own colors, 0 failed\n"


@pytest.mark.parametrize(
    ("seconds", "fails"),
    [
        (lambda n: 1e-6 * n, False),
        (lambda n: 0.5 + 1e-6 * n * n.bit_length() * (2 if n > 50_000 else 1), False),
        (lambda n: 0.001 + 2e-10 * n * n, True),
        (lambda n: 0.5 + 5e-10 * n * n, True),
    ],
)
def test_linear_allows_for_start_up_a_logarithm_and_one_slow_run(seconds, fails):
    class Clocked:
        runs = 0

        def ask(self, task, given):
            self.runs += 1
            delay = 3 if self.runs == 3 else 0
            return Reply(0, "", ""), seconds(len(given.squares)) + delay

        def judge(self, *_):
            return None

    sizes = [Input([(0, 0, 0)] * count) for count in (6_000, 96_000)]
    assert linear._timed(Clocked(), Task("six"), sizes)[0] == fails


ONE_SQUARE = "--case", "root-alone", "--algorithm", "six"


def test_standard_error_does_not_count():
    code = "import sys; print('x' * 5_000_000, file=sys.stderr); print(0)"
    assert verify("port", *ONE_SQUARE, "--", sys.executable, "-c", code).status == 0


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("print('1\\n0', flush=True); sys.stdin.read()", None),
        ("print('1\\n0', flush=True); sys.stdin.read(); sys.exit(1)", "at the end of its input"),
        ("print('1\\n0', flush=True); sys.stdin.read(); print(7)", "more than it was asked for"),
        ("print('0\\n0', flush=True); sys.stdin.read()", "not the number of lines"),
        ("print('refused', flush=True); sys.stdin.read()", "refused a valid input"),
        ("print('2\\n0', flush=True); sys.stdin.read()", "did not finish"),
        ("sys.exit(2)", "before it had answered"),
    ],
)
def test_the_batch_protocol(code, said):
    port = sys.executable, "-c", f"import sys; input(); input(); {code}"
    run = verify("port", *ONE_SQUARE, "--batch", "--time-limit", 3, "--", *port)
    assert run.status == (said is not None)
    assert (said or "1 passed") in run.out


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("import os; os.abort()", "crashed with signal"),
        ("raise KeyError('oops')", "KeyError: 'oops'"),
        ("while True: print('0' * 999)", "printed more than"),
        ("import os; os.write(1, b'\\xff\\x00\\n')", "not a color"),
        ("pass", "printed 0 colors for 1 squares"),
    ],
)
def test_the_runner_survives_a_port_that_misbehaves(code, said):
    run = verify(
        "port", "--case", "root-alone", "--algorithm", "six", "--", sys.executable, "-c", code
    )
    assert run.status == 1
    assert said in run.out
    assert "Traceback" not in run.err


@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="it reads /proc")
def test_a_port_that_hangs_is_ended_with_what_it_started(tmp_path):
    options = ["--case", "root-alone", "--algorithm", "six", "--time-limit", 2]
    run = verify(
        "port", *options, "--", "sh", "-c", "sleep 600 & echo $! > pid; wait", cwd=tmp_path
    )
    assert run.status == 1
    assert "did not finish in 2 seconds" in run.out
    status = Path("/proc", (tmp_path / "pid").read_text().strip(), "stat")
    time.sleep(0.2)
    assert not status.exists() or status.read_text().split()[2] == "Z"


def test_a_run_of_nothing_is_no_pass():
    for arguments in (["--case", "none", "--", "true"], ["--", os.devnull], []):
        assert verify("port", *arguments).status == 2


def test_the_c_port_does_the_tasks_that_are_asked_for_by_name(build):
    tasks = "--algorithm", "schedule", "--algorithm", "distance2"
    run = verify("port", *tasks, "--exact", "--batch", "--random", 40, "--", build(flags=STRICT))
    assert run.status == 0, run.out
    assert run.out.endswith("own colors, 0 failed\n"), run.out


def test_every_kind_of_generated_mesh_meets_every_combination_of_options():
    cases = random_cases.random_cases(0, random_cases.USUAL)
    every = {task for tasks in EVERY_TASK.values() for task in tasks}
    for kind, _ in random_cases.KINDS:
        assert {task for case in cases if case.catches == kind for task in case.tasks} == every
    assert not any(case.make().why_invalid for case in cases)
    assert max(case.depth for case in cases) == 60


def test_the_seed_decides_the_generated_meshes():
    a, b, c = ([case.make().squares for case in random_cases.random_cases(k, 9)] for k in (0, 0, 1))
    assert a == b != c
    assert zlib.crc32(repr(a).encode()) == 2393533408
    assert verify("port", "--list", "--random", 200, "--seed", 3).out.count("random-") == 200


def test_it_says_what_it_leaves_out(build):
    port = build()
    assert "--all adds five" in verify("port", "--case", "root-alone", "--", port).err
    said = verify("port", "--all", "--case", "root-alone", "--", port).err
    assert "run pairs with none of its options" in said
    assert "schedule and distance2" in said


def test_the_cause_of_a_crash_is_shown_though_many_lines_surround_it():
    lines = ["log"] * 5000 + ["TypeError: the cause"] + ["  at a frame"] * 10 + ["", "Node.js v20"]
    code = f"import sys; sys.exit({chr(10).join(lines)!r})"
    run = verify("port", *ONE_SQUARE, "--", sys.executable, "-c", code)
    assert "TypeError: the cause" in run.out
    assert run.out.count("\n") < 50


@pytest.mark.parametrize("mode", [[], ["--batch"]])
def test_a_failing_input_is_saved_with_a_command_that_runs_the_port_on_it(build, tmp_path, mode):
    options = [
        "--case",
        "random-*",
        "--algorithm",
        "six",
        "--save",
        tmp_path / "a fault.txt",
        *mode,
    ]
    assert verify("port", *options, "--random", 3, "--", build()).status == 0
    assert not (tmp_path / "a fault.txt").exists()

    run = verify(
        "port", *options, "--", build("squares[s].color = color;", "squares[s].color = 0;")
    )
    assert run.status == 1
    saved = (tmp_path / "a fault.txt").read_text().splitlines()
    assert [len(line.split()) for line in saved] == [3, 3]
    command = run.out.partition("to run the port on it:\n")[2].splitlines()[0]
    assert subprocess.check_output(command, shell=True, text=True).endswith("0\n0\n")
