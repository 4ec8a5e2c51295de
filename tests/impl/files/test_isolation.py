"""No file, and no state of VTK or netCDF4, can harm the caller."""

import copy
import os
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from vtkmodules.vtkCommonCore import vtkObject

import quadcolor
from quadcolor import InputError
from quadcolor.files import child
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
        child.call(NETCDF, os.abort)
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
