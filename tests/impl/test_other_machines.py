"""No harm to the host or to another processor. Windows and macOS are played by stand-ins."""

import logging
import os
import shutil
import sys
from pathlib import Path

import pytest

from quadcolor import disk
from quadcolor.algorithms.entries.rows import judge_range
from quadcolor.running import building, compilers
from quadcolor.running.fingerprint import Fingerprint
from tests import commands

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it asks Linux about memory")


@pytest.fixture
def machine(tool, tmp_path, monkeypatch):
    """Play a machine with an empty cache, no [fast], and only the compilers that a test adds."""
    real = shutil.which(tool("cc"))
    folder = tmp_path / "bin"
    folder.mkdir()
    path = os.environ["PATH"]
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.delenv("CC", raising=False)
    for module in (building, compilers):
        monkeypatch.setattr(module, "find_spec", lambda name: None)

    def install(name, body=f'exec {real} "$@"'):
        (folder / name).write_text(f'#!/bin/sh\nPATH="{path}"\necho "$@" > "$0.asked"\n{body}\n')
        (folder / name).chmod(0o755)
        return folder / name

    return install


def load(may_compile=True):
    return building.load(Fingerprint([judge_range]), may_compile)


@pytest.mark.parametrize("name", ["gcc", "clang"])
def test_a_compiler_of_another_name_is_found(machine, name):
    machine("cc", "exit 1")
    machine(name)
    assert load()


@pytest.mark.parametrize("system", ["linux", "win32"])
@pytest.mark.parametrize("command", ["{}", '"{}" -w'])
def test_backslashes_in_cc_are_kept(machine, monkeypatch, system, command):
    monkeypatch.setenv("CC", command.format(path := machine(r"C:\Program Files\gcc")))
    monkeypatch.setattr(compilers, "sys", type("System", (), {"platform": system}))
    assert load()
    assert ("-fPIC" in Path(f"{path}.asked").read_text()) == (system == "linux")


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("echo no developer tools >&2; exit 1", r"cc failed: no developer tools; .*\[fast\]"),
        ('for last; do :; done; echo text > "$last"', r"what cc compiled cannot be loaded: .*\.so"),
    ],
)
def test_a_failure_is_named(machine, body, said):
    machine("cc", body)
    with pytest.raises(building.NotBuiltError, match=said):
        load()


def test_a_cc_that_is_not_there_is_named(machine, monkeypatch):
    monkeypatch.setenv("CC", r"C:\tools\gcc")
    with pytest.raises(building.NotBuiltError, match=r"CC is C:.tools.gcc, which was not found"):
        load()


def test_a_slow_compiler_shows_progress(machine, monkeypatch, caplog):
    machine("cc", "sleep 0.5; exit 1")
    monkeypatch.setattr(building, "QUIET_SECONDS", 0)
    with caplog.at_level(logging.WARNING), pytest.raises(building.NotBuiltError):
        load()
    assert "compiling the kernels with cc" in caplog.text


@pytest.mark.parametrize("own", ["", "cc -march=native"])
def test_another_processor_gets_only_what_is_built_for_all(machine, monkeypatch, own):
    path = machine("cc")
    monkeypatch.setenv("CC", own)
    assert load()
    assert load(may_compile=False)
    assert "native" not in Path(f"{path}.asked").read_text()
    monkeypatch.setattr(building, "processor", lambda: "an older one")
    assert bool(load(may_compile=False)) == (not own)


@pytest.mark.parametrize("later", ["", "cc", "cc -O2"])
def test_what_one_cc_built_is_used_under_no_other(machine, monkeypatch, later):
    machine("cc")
    monkeypatch.setenv("CC", "cc -fno-inline")
    assert load()
    assert load(may_compile=False)
    monkeypatch.setenv("CC", later)
    assert load(may_compile=False) is None


def test_a_relative_cache_home_is_ignored(monkeypatch):
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    usual = disk.cache_folder("kernels")
    monkeypatch.setenv("XDG_CACHE_HOME", "relative/cache")
    assert disk.cache_folder("kernels") == usual


@pytest.mark.parametrize("zig", [["python", "-m", "ziglang", "cc"], [r"C:\zig\zig.exe", "cc"]])
def test_zig_builds_for_the_baseline(zig):
    assert [flag for flag in compilers.flags_for(zig) if flag[:2] == "-m"] == ["-mcpu=baseline"]


@pytest.mark.parametrize(
    ("system", "folder"), [("linux", ".cache"), ("darwin", "Library/Caches"), ("win32", "Local")]
)
def test_each_system_has_its_own_cache_folder(monkeypatch, tmp_path, system, folder):
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "Local"))
    monkeypatch.setattr(sys, "platform", system)
    assert disk.cache_folder("kernels") == tmp_path / folder / "quadcolor/kernels"


@pytest.mark.parametrize(("system", "status"), [("win32", 141), ("linux", 2)])
def test_a_closed_pipe_as_windows_reports_it(system, status):
    code = f"""
import errno, io, sys
from quadcolor import cli
class Closed(io.FileIO):
    def write(self, data): raise OSError(errno.EINVAL, "Invalid argument")
sys.stdout = io.TextIOWrapper(Closed(1, "w", closefd=False))
from quadcolor import disk
disk.sys = type("System", (), {{"platform": {system!r}}})
cli.main()
"""
    run = commands.python("-c", code, "color", "example:grid")
    assert run.status == status
    assert (run.err == "") == (system == "win32")


MEMORY = """
import resource, quadcolor
quadcolor.running.engine.COMPILE_FROM = 0
def pages(k): return int(open("/proc/self/statm").read().split()[k]) * resource.getpagesize()
"""


@on_linux
def test_the_library_leaves_the_hosts_malloc_as_it_was(tool):
    tool("cc")
    code = """
quadcolor.color(quadcolor.Quadtree.from_leaves([1, 1], [0, 1], [0, 0]))
assert quadcolor.running.engine._engine.library
before, blocks = pages(1), [bytearray(2**22) for _ in range(25)]
last = blocks.pop()
del blocks
print((pages(1) - before) // 2**20)
"""
    commands.python("-c", MEMORY + code)  # which may compile, and free large blocks of its own
    assert int(commands.python("-c", MEMORY + code).out) < 20


@on_linux
@pytest.mark.parametrize("setting", ["0", "1"])
def test_the_hint_for_huge_pages_obeys_numpys_switch(tool, setting):
    tool("cc")
    if not Path("/sys/kernel/mm/transparent_hugepage").exists():
        pytest.skip("this system has no huge pages")
    code = """
from quadcolor.algorithms.entries.schedule_table import schedule_table
found = quadcolor.running.engine.run(0, schedule_table, [], 2**21, 0, 0)
print(any("hg" in line.split() for line in open("/proc/self/smaps")))
"""
    run = commands.python("-c", MEMORY + code, NUMPY_MADVISE_HUGEPAGE=setting)
    assert run.out == f"{setting == '1'}\n"


@on_linux
def test_a_small_file_is_read_under_a_tight_cap_on_memory(tmp_path):
    (tmp_path / "one.csv").write_text("level,x,y\n0,0,0\n")
    code = """
quadcolor.running.engine.COMPILE_FROM = 10**6
resource.setrlimit(resource.RLIMIT_AS, (pages(0) + 2**25,) * 2)
print(len(quadcolor.read("one.csv")))
"""
    assert commands.python("-c", MEMORY + code, cwd=tmp_path).out == "1\n"
