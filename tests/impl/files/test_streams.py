"""Odd paths, closed streams and Ctrl-C."""

import os
import signal
import subprocess
import sys

import pytest

from tests import commands

COLOR = f"'{sys.executable}' -m quadcolor color"


def shell(command, folder):
    return subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("path", ["/dev/stdout", "/dev/fd/1"])
def test_a_stream_is_appended_to(tmp_path, path):
    shell(f"echo before > log; {COLOR} example:grid -o {path} >> log", tmp_path)
    assert (tmp_path / "log").read_text().startswith("before\nlevel,x,y,color\n")


@pytest.mark.parametrize(
    ("rest", "status", "message"),
    [
        ("- <&-", 2, "standard input: cannot read it"),
        ("example:grid >&-", 2, "cannot write to standard output"),
        ("example:grid -o out.csv 2>&-", 0, ""),
        ("loop", 2, "symbolic links"),
        ("example:grid -o loop", 2, "symbolic links"),
        ("example:grid -o new/", 2, "names a folder"),
    ],
)
def test_a_clean_exit(tmp_path, rest, status, message):
    (tmp_path / "loop").symlink_to("loop")
    done = shell(f"{COLOR} {rest}", tmp_path)
    assert done.returncode == status
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert not (tmp_path / "new").exists()


def test_control_characters_are_shown_escaped():
    assert "a\\x1b[2Jb: cannot" in commands.quadcolor("color", "a\x1b[2Jb").err
    assert "\\x07" in commands.quadcolor("check", "-", stdin=b"level,x,y,\x07k\n0,0,0,0\n").err


def test_ctrl_c_in_the_solver():
    """The real solver is given a Mycielski graph, which it cannot finish."""
    script = """
import signal, sys, networkx
from quadcolor import cli, exact
hard = {k: set(near) for k, near in networkx.mycielski_graph(9).adjacency()}
def solve(graph, part, k, deadline, real=exact._solve):
    print(flush=True)
    return real(hard, hard, 8, deadline)
exact._solve, sys.argv = solve, ["quadcolor", "chromatic", "example:needs-five"]
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits none
cli.main()
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as child:
        child.stdout.readline()
        with pytest.raises(subprocess.TimeoutExpired):
            child.wait(0.5)
        os.kill(child.pid, signal.SIGINT)
        assert child.wait(60) == 130
        assert b"Traceback" not in child.stderr.read()
