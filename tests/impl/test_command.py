import json
import os
import select
import subprocess
import sys

import pytest

from quadcolor.cli import exiting
from quadcolor.examples import EXAMPLES
from tests.commands import python, quadcolor, without

GRID = b"id,level,x,y\na,1,0,0\nb,1,1,0\nc,1,0,1\nd,1,1,1\n"


def test_color_keeps_rows_and_columns():
    run = quadcolor("color", "-", "--algorithm", "sweep", stdin=GRID)
    assert run.out == "id,level,x,y,color\na,1,0,0,0\nb,1,1,0,2\nc,1,0,1,1\nd,1,1,1,3\n"
    assert run.err == "4 squares, 4 colors by sweep, corner adjacency\nclass sizes: 1 1 1 1\n"
    again = quadcolor("color", "-", "--adjacency", "edge", stdin=run.out.encode())
    assert again.out == "id,level,x,y,color\na,1,0,0,1\nb,1,1,0,0\nc,1,0,1,0\nd,1,1,1,2\n"


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.parametrize("options", [[], ["--adjacency", "hanging", "--periodic", "xy"]])
def test_what_color_writes_check_accepts(name, options):
    colored = quadcolor("color", f"example:{name}", *options).out.encode()
    assert quadcolor("check", "-", *options, stdin=colored).status == 0


def test_check_names_the_clashes():
    colored = b"level,x,y,color\n1,0,0,0\n1,1,0,1\n\n1,1,1,0\n"
    run = quadcolor("check", "-", stdin=colored)
    assert run.status == 1
    assert "lines 2 and 5: (1, 0, 0) and (1, 1, 1) both have color 0" in run.out
    assert quadcolor("check", "-", "--adjacency", "edge", stdin=colored).status == 0
    assert "no color column" in quadcolor("check", "-", stdin=GRID).err
    assert (
        "line 2: color is -1" in quadcolor("check", "-", stdin=b"level,x,y,color\n0,0,0,-1\n").err
    )


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"level,x,y\n1,0,0\n1,1,0\n1,0,0\n", [], "lines 2 and 4: square (1, 0, 0) is repeated"),
        (b"0\n\n01\n", [], "lines 1 and 3: (1, 0, 0) and (2, 1, 0) overlap"),
        (b"2/4/0\n", [], "line 1: x is 4, out of range"),
        (b"level,x,y\n61,0,0\n", [], "line 2: level is 61"),
        (b"level,x,y\n2,0.5,0\n", [], "line 2: x is '0.5', which is not an integer"),
        (b"1,0,0\n3,4,0\n", ["--algorithm", "three"], "lines 1 and 2: three needs a balanced mesh"),
        (GRID, ["--algorithm", "four", "--adjacency", "corner"], "use five, six or sweep"),
    ],
)
def test_bad_input_is_named_and_the_output_survives(tmp_path, content, options, message):
    (tmp_path / "in.txt").write_bytes(content)
    (tmp_path / "out.csv").write_text("precious")
    run = quadcolor("color", tmp_path / "in.txt", "-o", tmp_path / "out.csv", *options)
    assert run.status == 2
    assert message in run.err
    assert "in.txt" in run.err
    assert run.err.count("\n") == 1
    assert (tmp_path / "out.csv").read_text() == "precious"
    assert len(list(tmp_path.iterdir())) == 2


def test_bad_paths(tmp_path):
    for arguments, message in [
        ([tmp_path / "none.csv"], "No such file"),
        ([tmp_path], "cannot read it"),
        (["example:none"], "graded"),
        (["example:grid", "-o", tmp_path / "none/out.csv"], "cannot write it"),
        (["example:grid", "-o", tmp_path / "out.png"], ".csv, .svg"),
    ]:
        run = quadcolor("color", *arguments)
        assert run.status == 2
        assert message in run.err


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def run_out_of_space(draft, target, content):
        draft.write_text("half")
        raise OSError(28, "No space left on device")

    (tmp_path / "out.csv").write_text("precious")
    monkeypatch.setattr("quadcolor.disk._write_draft", run_out_of_space)
    assert "No space" in quadcolor("color", "example:grid", "-o", tmp_path / "out.csv").err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


@pytest.mark.parametrize("content", [b"", b"level,x,y\n", b"# nothing\n"])
def test_no_cells(content):
    assert quadcolor("color", "-", stdin=content)[:2] == (0, "level,x,y,color\n")
    assert (
        json.loads(quadcolor("chromatic", "-", "--json", stdin=content).out)["chromatic_number"]
        == 0
    )


def test_a_closed_pipe_gives_no_traceback():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "quadcolor", "color", "example:graded"]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert done.returncode == exiting.BROKEN_PIPE
    assert done.stderr == b""


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            "k,root_x,root_y,level,x,y,color\na,5,0,0,0,0,1\nb,6,0,2,0,0,2\n",
            "k,root_x,root_y,level,x,y\na,5,0,1,0,0\na,5,0,1,1,0\na,5,0,1,0,1\na,5,0,1,1,1\nb,6,0,2,0,0\n",
        ),
        ("quadkey\n100\n0\n", "quadkey\n100\n00\n01\n02\n03\n"),
        (
            "xmin,ymin,xmax,ymax\n0,0,4,8\n4,0,5,2.0\n",
            "xmin,ymin,xmax,ymax\n0,0,2,4\n2,0,4,4\n0,4,2,8\n2,4,4,8\n4,0,5,2.0\n",
        ),
    ],
)
def test_balance_writes_new_cells_in_the_files_own_terms(content, expected):
    assert quadcolor("balance", "-", stdin=content.encode()).out == expected


@pytest.mark.parametrize("command", ["color", "check", "info", "balance", "chromatic"])
def test_help_shows_an_example(command):
    assert "Example:" in quadcolor(command, "--help").out


def test_colors_do_not_depend_on_the_hash_seed():
    runs = [
        python("-m", "quadcolor", "color", "example:graded", "--even", PYTHONHASHSEED=k)
        for k in (1, 2)
    ]
    assert runs[0] == runs[1]
    assert runs[0].status == 0


@pytest.mark.parametrize(
    ("module", "arguments", "extra"),
    [
        ("vtkmodules", ["color", "example:grid", "-o", "out.vtu"], "[vtk]"),
        ("netCDF4", ["color", "--format", "ugrid", __file__], "[ugrid]"),
        ("pysat", ["chromatic", "example:needs-five"], "[verify]"),
    ],
)
def test_a_missing_extra_is_named(tmp_path, module, arguments, extra):
    code = without(module) + "from quadcolor.cli import main; main()"
    run = python("-c", code, *arguments, cwd=tmp_path)
    assert run.status == 2
    assert extra in run.err
    assert "Traceback" not in run.err


def test_a_long_run_shows_progress_on_a_terminal():
    code = """
from quadcolor.cli import terminal
terminal.QUIET_SECONDS = 0
with terminal.progress("mesh.csv") as show:
    show("coloring")
    input()
"""
    screen, tty = os.openpty()
    command = [sys.executable, "-c", code]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=tty, env=environment) as process:
        os.close(tty)
        shown = b""
        while b"coloring" not in shown and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096)
        process.communicate(b"\n")
    os.close(screen)
    assert b"coloring" in shown
    assert process.returncode == 0
