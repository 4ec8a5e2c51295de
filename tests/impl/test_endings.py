"""How a command ends: its status is true, and it leaves nothing behind."""

import errno
import os
import signal
import stat
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from quadcolor import InputError, disk
from quadcolor.cli import steps
from quadcolor.files.vtk import loading
from quadcolor_proofs import cli as verify_cli
from quadcolor_proofs.verdict import NotConfirmedError
from tests import commands

ERRORS = [KeyError("k"), RecursionError(), EOFError(), OSError(errno.EIO, "broken")]


def raising(error):
    def fail(*arguments, **options):
        raise error

    return fail


@pytest.mark.parametrize("error", ERRORS, ids=repr)
def test_no_unforeseen_error_exits_with_1(monkeypatch, error):
    monkeypatch.setattr(steps, "read_mesh", raising(error))
    for main, command in ((None, "check"), (verify_cli.main, "configurations")):
        run = commands.in_process(main or commands.cli.main, command, "example:grid")
        assert run.status == 2
        assert "quadcolor" in run.err
        assert "Traceback" not in run.err


def test_what_is_not_confirmed_exits_with_1(monkeypatch):
    monkeypatch.setattr(steps, "read_mesh", raising(NotConfirmedError("out of time")))
    run = commands.in_process(verify_cli.main, "configurations", "example:grid")
    assert run.status == 1
    assert "not confirmed: out of time" in run.err


@pytest.mark.parametrize("depth", range(900, 1001, 20))
def test_json_of_any_depth(depth):
    ring = "[[[0, 0], [1, 0], [1, 1], [0, 1]]]"
    geometry = f'{{"type": "Polygon", "coordinates": {ring}}}'
    nested = "[" * depth + "]" * depth
    content = f'{{"type": "Feature", "geometry": {geometry}, "properties": {{"a": {nested}}}}}'
    run = commands.quadcolor("color", "-", stdin=content.encode())
    assert run.status in (0, 2)
    assert "unforeseen" not in run.err


def test_a_full_temporary_folder(monkeypatch):
    full = raising(OSError(errno.ENOSPC, "No space left on device"))
    monkeypatch.setattr(tempfile, "TemporaryFile", full)
    monkeypatch.setattr(tempfile, "TemporaryDirectory", full)
    with pytest.raises(InputError, match=r"temporary folder.*No space left"):
        loading.load(loading.Stored("vtu", [("", b"<VTKFile/>")]))


def test_a_name_is_escaped_when_it_has_been_written(tmp_path):
    run = commands.quadcolor("color", "example:grid", "-o", tmp_path / "a\x1b[2J.csv")
    assert "wrote " in run.err
    assert "\x1b" not in run.err
    assert "\x1b" not in commands.quadcolor("export", tmp_path / "b\x1b[2J").err


STALLS_BEFORE_THE_MOVE = """
import pathlib, signal, time
from quadcolor import cli
signal.signal(signal.SIGHUP, signal.SIG_DFL)  # the tests may run under nohup
pathlib.Path.replace = lambda *paths: (print(flush=True), time.sleep(300))
cli.main()
"""


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_hidden_file(tmp_path, number):
    (tmp_path / "out.csv").write_text("old")
    command = [
        sys.executable,
        "-c",
        STALLS_BEFORE_THE_MOVE,
        "color",
        "example:grid",
        "-o",
        "out.csv",
    ]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        assert len(list(tmp_path.iterdir())) == 2
        child.send_signal(number)
        assert child.wait(60) == -number
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o200])
def test_the_hidden_file_is_no_more_readable_than_the_old_one(tmp_path, monkeypatch, mode):
    target = tmp_path / "out.csv"
    target.touch()
    target.chmod(mode)
    modes = []

    def watched_open(*arguments, real=os.open, **options):
        descriptor = real(*arguments, **options)
        modes.append(stat.S_IMODE(os.fstat(descriptor).st_mode))
        return descriptor

    monkeypatch.setattr(os, "open", watched_open)
    disk.write_whole(target, b"new")
    assert modes == [mode & 0o600]
    assert stat.S_IMODE(target.stat().st_mode) == mode


def test_an_export_replaces_all_of_its_files_or_none(tmp_path):
    names = ["quadcolor.c", "quadcolor.h", "quadcolor_f.f90"]
    for name in names:
        (tmp_path / name).write_text("old")
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))\n"
    run = commands.python("-c", f"{limit}from quadcolor import cli; cli.main()", "export", tmp_path)
    assert run.status == 2
    assert "quadcolor.c: cannot write it" in run.err
    assert {p.name: p.read_text() for p in Path(tmp_path).iterdir()} == dict.fromkeys(names, "old")


def test_the_hosts_limit_on_csv_fields_is_left_alone(tmp_path):
    (tmp_path / "m.csv").write_text(f'level,x,y,note\n1,0,0,"{"a" * 200_000}"\n')
    code = "import csv; csv.field_size_limit(9); import quadcolor\n"
    code += "print(len(quadcolor.read('m.csv')), csv.field_size_limit())"
    assert commands.python("-c", code, cwd=tmp_path).out == "1 9\n"
