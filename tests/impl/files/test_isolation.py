"""No file, and no state of VTK or netCDF4, can harm the caller."""

import copy
import os
import pickle
import select
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from vtkmodules.vtkCommonCore import vtkObject

import quadcolor
from quadcolor import InputError
from quadcolor.files import isolation
from quadcolor.files.ugrid import NETCDF
from tests import commands
from tests.impl.files import samples

ROWS = samples.squares(2)


@pytest.fixture
def truncated(tmp_path):
    whole = samples.write(tmp_path, "quads.vtu", ROWS).read_bytes()
    (tmp_path / "cut.vtu").write_bytes(whole[: len(whole) // 2])
    return tmp_path / "cut.vtu"


def test_a_crash_is_a_refusal_and_the_next_file_is_read(tmp_path):
    with pytest.raises(InputError, match="netCDF4 crashed"):
        isolation.call(NETCDF, os.abort)
    assert list(quadcolor.read(samples.write(tmp_path, "ugrid.nc", ROWS))) == ROWS


def test_deeply_nested_tags(tmp_path):
    head = '<VTKFile type="UnstructuredGrid">'
    (tmp_path / "m.vtu").write_text(head + "<a>" * 200_000 + "</a>" * 200_000 + "</VTKFile>")
    with pytest.raises(InputError):
        quadcolor.read(tmp_path / "m.vtu")


def test_threads_get_their_own_results_and_errors(tmp_path, truncated):
    paths = [samples.write(tmp_path, "ugrid.nc", ROWS), tmp_path / "quads.vtu"] * 4 + [truncated]

    def outcome(path):
        try:
            return list(quadcolor.read(path))
        except InputError:
            return None

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(outcome, paths * 2)) == ([ROWS] * 8 + [None]) * 2


def test_the_callers_switch_for_warnings_hides_nothing(truncated):
    vtkObject.GlobalWarningDisplayOff()
    try:
        with pytest.raises(InputError, match="VTK cannot read it"):
            quadcolor.read(truncated)
    finally:
        vtkObject.GlobalWarningDisplayOn()


def test_the_libraries_are_never_loaded_in_the_caller_and_a_fork_reads_too(tmp_path):
    code = """
import os, sys, quadcolor
quadcolor.write("out.vtu", tree := quadcolor.read("ugrid.nc"))
is_parent = os.fork()
assert all(quadcolor.read("out.vtu") == tree for _ in range(5))
assert not {"vtkmodules", "netCDF4"} & set(sys.modules)
sys.exit(is_parent and os.waitstatus_to_exitcode(os.wait()[1]))
"""
    samples.write(tmp_path, "ugrid.nc", ROWS)
    run = commands.python("-c", code, cwd=tmp_path)
    assert run.status == 0, run.err


@pytest.mark.parametrize("name", samples.WRITERS)
def test_a_pickled_or_copied_tree_is_written_alike(tmp_path, name):
    tree = quadcolor.balance(quadcolor.read(samples.write(tmp_path, name, ROWS)))
    for out in (tmp_path / "out.csv", tmp_path / "out.vtu"):
        written = set()
        for each in (tree, copy.copy(tree), copy.deepcopy(tree), pickle.loads(pickle.dumps(tree))):
            quadcolor.write(out, each)
            written.add(out.read_bytes())
        assert len(written) == 1


def after_a_start(folder, code):
    samples.write(folder, "quads.vtu", ROWS)
    samples.write(folder, "ugrid.nc", ROWS)
    head = f"import os, signal, sys, quadcolor\nos.chdir({str(folder)!r})\n"
    return commands.python("-c", head + code)


def test_a_module_in_the_current_folder_is_not_run(tmp_path):
    for name in ("numpy", "csv", "pickle", "_wmi"):
        (tmp_path / f"{name}.py").write_text("open('ran', 'w'); raise SystemExit")
    code = "sys.path[:0] = ['.', os.getcwd()]; print(len(quadcolor.read('quads.vtu')))"
    assert after_a_start(tmp_path, code).out == f"{len(ROWS)}\n"
    assert not (tmp_path / "ran").exists()


def test_ctrl_c_is_left_to_a_caller_that_handles_it(tmp_path):
    code = """
import threading, time
from quadcolor.files import isolation, ugrid
os.setsid()
signal.signal(signal.SIGINT, lambda *_: print("handled"))
quadcolor.read("ugrid.nc")
threading.Timer(0.2, os.killpg, (0, signal.SIGINT)).start()
print(isolation.call(ugrid.NETCDF, time.sleep, 1))
"""
    assert after_a_start(tmp_path, code).out == "handled\nNone\n"


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        ("sys.executable = 'no-such-python'", "'no-such-python' cannot be run: No such file"),
        ("sys.executable = 'false'", "it ended with status 1"),
        ("sys.path.insert(0, os.path.abspath('broken'))", "OSError: no libnetcdf"),
    ],
)
def test_a_child_that_cannot_start_says_why_and_blames_no_file(tmp_path, harm, cause):
    (tmp_path / "broken/netCDF4").mkdir(parents=True)
    (tmp_path / "broken/netCDF4/__init__.py").write_text("raise OSError('no libnetcdf')")
    said = after_a_start(tmp_path, f"{harm}; quadcolor.read('ugrid.nc')").err.splitlines()[-1]
    assert "MissingExtraError" in said
    assert cause in said
    assert "ugrid.nc" not in said


@pytest.fixture
def launcher(tmp_path):
    """Make a stand-in for Python in a virtual environment on Windows, which starts the real one."""
    script = tmp_path / "launcher"
    script.write_text(f'#!/bin/sh\n"{sys.executable}" "$@"\nexit $?\n')
    script.chmod(0o755)
    return script


@pytest.mark.parametrize("name", ["ugrid.nc", "quads.vtu"])
def test_a_file_is_read_through_a_launcher(tmp_path, launcher, name):
    code = f"""
signal.alarm(120)
sys.executable = {str(launcher)!r}
print(len(quadcolor.read({name!r})))
"""
    assert after_a_start(tmp_path, code).out == f"{len(ROWS)}\n"


BUSY_CHILD = """
import sys
from quadcolor.files import isolation, ugrid
sys.executable = sys.argv[1]
work = "pipe = open('pipe', 'w'); print('busy', file=pipe, flush=True); sum(range(10**11))"
try:
    isolation.call(ugrid.NETCDF, exec, work)
except KeyboardInterrupt:
    sys.stdin.read()
"""


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_the_busy_interpreter_ends_when_it_is_stopped_or_its_parent_ends(
    tmp_path, launcher, ending
):
    """The interpreter holds a named pipe open, so the pipe's end shows that it has ended."""
    os.mkfifo(tmp_path / "pipe")
    handler = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    command = [sys.executable, "-c", handler + BUSY_CHILD, launcher]
    with (
        subprocess.Popen(command, cwd=tmp_path, stdin=subprocess.PIPE) as parent,
        (tmp_path / "pipe").open() as pipe,
    ):
        assert pipe.readline() == "busy\n"
        parent.send_signal(ending)
        has_ended, _, _ = select.select([pipe], [], [], 60)
        assert has_ended
