"""The user's names, text and numbers come back, and each doubtful step is said."""

import netCDF4
import numpy as np
import pytest
from vtkmodules.util.numpy_support import numpy_to_vtk

import quadcolor
from tests import commands
from tests.impl.files import samples
from tests.impl.files.samples import cell_values, grid, load_grid, outlines, save

FOUR = [(1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1)]
UNBALANCED = [(1, 0, 0), (3, 4, 0), (3, 5, 0)]


def to_vtu(tmp_path, source, command="color"):
    """Run a command on a file's bytes or on a grid. Give the run, and its output as VTK sees it."""
    path = tmp_path / "in"
    out = tmp_path / "out.vtu"
    path.write_bytes(source) if isinstance(source, bytes) else save(path, source)
    run = commands.quadcolor(command, path, "-o", out)
    assert run.status == 0, run.err
    return run, load_grid(out)


@pytest.mark.parametrize(
    ("fields", "values"),
    [
        (['"1,234"', "999"], ["1,234", "999"]),
        (["1D2", "2E1"], ["1D2", "2E1"]),
        (["007", "10"], ["007", "10"]),
        (["1.5", ""], ["1.5", ""]),
        ([2**63 + 1, 2**63 + 3], [2**63 + 1, 2**63 + 3]),
        ([2**70 + 1, 0], [str(2**70 + 1), "0"]),
        ([2**53 + 1, 0.5], [str(2**53 + 1), "0.5"]),
        ([0.1, -3], [0.1, -3]),
    ],
)
def test_a_column_is_numbers_only_if_nothing_is_lost(tmp_path, fields, values):
    _, out = to_vtu(tmp_path, "level,x,y,k\n1,0,0,{}\n1,1,0,{}\n".format(*fields).encode())
    assert cell_values(out, "k") == values


def test_any_name_makes_a_file_that_vtk_reads(tmp_path):
    run, out = to_vtu(tmp_path, b',level,x,y,"<a> & ""b""",k,k,\x01\n5,0,0,0,6,7,8,9\n')
    names = ("unnamed", '<a> & "b"', "k", "k_2", "_")
    assert [cell_values(out, name) for name in names] == [[5], [6], [7], [8], [9]]
    assert run.err.count("so that array is called") == 3


def test_an_older_color_array_is_kept_but_not_judged(tmp_path):
    _, out = to_vtu(tmp_path, grid(outlines(FOUR), arrays={"Color": [0] * 4}))
    assert cell_values(out, "Color") == [0] * 4
    assert commands.quadcolor("check", tmp_path / "out.vtu").status == 0


def test_cells_too_small_for_a_double(tmp_path):
    content = f"level,x,y\n1,0,0\n60,{2**60 - 1},0\n".encode()
    run = commands.quadcolor("color", "-", "-o", tmp_path / "out.vtu", stdin=content)
    assert run.status == 2
    assert "double precision" in run.err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("rows", [[(9, 77, 300)], [(3, 1, 1), (3, 2, 1)], [(50, 0, 0), (1, 1, 1)]])
def test_squares_that_geometry_alone_does_not_tell(tmp_path, rows):
    quadcolor.write(tmp_path / "out.vtu", quadcolor.Quadtree.from_squares(rows))
    assert list(quadcolor.read(tmp_path / "out.vtu")) == rows


def test_a_forests_roots_come_back(tmp_path):
    (tmp_path / "in.csv").write_text("root_x,root_y,level,x,y\n5,7,0,0,0\n7,7,1,1,0\n")
    tree = quadcolor.read(tmp_path / "in.csv")
    for name in ("out.csv", "out.vtu"):
        quadcolor.write(tmp_path / name, tree)
        assert quadcolor.read(tmp_path / name).root_level == 2
    assert (tmp_path / "out.csv").read_text() == (tmp_path / "in.csv").read_text()


def test_north_is_up_for_tiles(tmp_path):
    _, out = to_vtu(tmp_path, b"3/4/1\n3/4/2\n")
    north, south = samples.cell_bounds(out)[:, 2]
    assert north > south


def test_balance_keeps_data_and_moves_locations(tmp_path):
    own = {"level": [101.5, 99.25, 98], "x": [112, 127, 133], "area": [384.0, 24, 24]}
    given = grid(outlines(UNBALANCED), arrays=own)
    for data, name, count in ((given.GetFieldData(), "time", 1), (given.GetPointData(), "u", 12)):
        (array := numpy_to_vtk(np.ones(count), deep=True)).SetName(name)
        data.AddArray(array)
    run, out = to_vtu(tmp_path, given, "balance")
    assert cell_values(out, "level") == [101.5] * 4 + [99.25, 98]
    assert cell_values(out, "x") == [112] * 4 + [127, 133]
    assert "x is kept as data" in run.err
    assert cell_values(out, "area") == pytest.approx([96] * 4 + [24, 24])
    assert out.GetFieldData().HasArray("time")
    assert "no u, so that point data" in run.err


def test_balance_drops_columns_that_would_be_stale():
    content = b"level,x,y,xmin,lon,k\n1,0,0,0,2,a\n3,4,0,4,4.5,b\n"
    run = commands.quadcolor("balance", "-", stdin=content)
    assert run.out.startswith("level,x,y,k\n2,0,0,a\n")
    assert "xmin and lon: would be" in run.err


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("digits", [1, 2, 9])
def test_what_balance_prints_is_read_again(mark, digits):
    rows = [(2, 0, 0), (2, 1, 0), (1, 1, 0), *((3, x, y) for x in (2, 3) for y in (2, 3))]
    boxes = (samples.bounds(rows) * 1.6913).round(digits).tolist()
    lines = ["xmin;ymin;xmax;ymax", *(";".join(map(str, box)) for box in boxes)]
    fine = commands.quadcolor("balance", "-", stdin="\n".join(lines).replace(".", mark).encode())
    assert "10 squares, " in commands.quadcolor("color", "-", stdin=fine.out.encode()).err


@pytest.mark.parametrize("flag", [1, 32])
def test_a_ghost_gets_no_color_only_if_it_overlaps(tmp_path, flag):
    ghosts = {"vtkGhostType": np.uint8([flag, 0, 0, 0, flag])}
    run, out = to_vtu(tmp_path, grid(outlines([(2, 1, 1), *FOUR]), arrays=ghosts))
    assert cell_values(out, "color") == [-1, 3, 2, 1, 0]
    assert "cell 0: " in run.err
    assert commands.quadcolor("check", tmp_path / "out.vtu").status == 0


def test_lines_are_carried(tmp_path):
    cells = [outlines(FOUR)[0, :2], *outlines(UNBALANCED)]
    given = grid(cells, [3, 9, 9, 9], {"k": [1, 2, 3, 4]})
    assert cell_values(to_vtu(tmp_path, given)[1], "color")[0] == -1
    assert cell_values(to_vtu(tmp_path, given, "balance")[1], "k") == [1, 2, 2, 2, 2, 3, 4]


def test_arrays_go_into_csv_on_request(tmp_path):
    path = save(tmp_path / "in.vtu", grid(outlines(FOUR), arrays={"x": [5, 6, 7, 8]}))
    run = commands.quadcolor("color", path, "--arrays")
    assert run.out.startswith("level,x,y,given_x,color\n1,0,0,5,3\n")
    assert "given_x" in run.err


@pytest.mark.parametrize(
    ("content", "count", "said"),
    [
        ("id,level,x,y\n#1,1,0,0\n2,1,1,0\n", 2, "line 2: starts like a comment"),
        ("id,level,x,y\na,1,0,0\n# b,1,1,0\n", 2, "line 3: starts like a comment"),
        ("level,x,y\n1,0,0\n# 1,1,0\n", 1, "line 3: a title, a comment"),
        ("# a b c\n1 0 0\n", 1, "columns are taken as level,x,y"),
        ("0.0D+00 0.0D+00 0.5D+00 0.5D+00\n0.5D+00 0.0D+00 1.0D+00 0.5D+00\n", 2, ""),
        ("quadkey\tk\n0\t1\n1\t2\n2\t3\n3\n", 4, ""),
    ],
)
def test_doubtful_lines(content, count, said):
    run = commands.quadcolor("color", "-", stdin=content.encode())
    assert run.out.count("\n") == count + 1
    assert said in run.err


def test_a_comment_that_names_other_columns_is_not_overruled():
    run = commands.quadcolor("color", "-", stdin=b"# x y lev\n1 0 1\n")
    assert run.status == 2
    assert "names the columns x,y,lev" in run.err


def test_integer_boxes(tmp_path):
    np.save(path := tmp_path / "in.npy", [(1, 0, 2, 1), (2, 0, 3, 1)])
    assert "--format boxes" in commands.quadcolor("color", path).err
    assert list(quadcolor.read(path, format="boxes")) == FOUR[:2]


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (b"xmin,ymin,xmax,ymax,color\n10,0,12,2,0\n12,0,14,2,0\n", "(10, 0, 12, 2) and (12, 0, "),
        (b"root_x,root_y,level,x,y,color\n4,9,0,0,0,0\n5,9,1,0,0,0\n", "(1, 0, 0) in root (5, 9)"),
        (b"quadkey,color\n02,0\n03,0\n", "(02) and (03)"),
    ],
)
def test_a_clash_is_named_in_the_files_coordinates(content, named):
    assert named in commands.quadcolor("check", "-", stdin=content).out


def test_a_clash_in_a_grid_is_named_by_its_centers(tmp_path):
    path = save(tmp_path / "in.vtu", grid(outlines(FOUR), arrays={"color": [0, 1, 2, 0]}))
    named = "cells 0 and 3: the cell at (112, -12) and the cell at (136, 4) both"
    assert commands.quadcolor("check", path).out.startswith(named)


def test_a_legacy_file_with_meshios_names_for_types(tmp_path):
    arrays = {"k": np.int32([-1, 0, 1, 2]), "flag": np.uint8([0, 1, 2, 255])}
    text = save(tmp_path / "in.vtk", grid(outlines(FOUR), arrays=arrays)).read_bytes()
    renamed = text.replace(b" int", b" vtktypeint32").replace(b" unsigned_char", b" vtktypeuint8")
    _, out = to_vtu(tmp_path, renamed)
    assert renamed != text
    assert all(cell_values(out, k) == list(arrays[k]) for k in arrays)


def test_text_in_binary_files_is_written_as_text(tmp_path):
    with netCDF4.Dataset(path := samples.write(tmp_path, "ugrid.nc", FOUR), "a") as dataset:
        dataset.createDimension("letters", 2)
        dataset.createVariable("flag", "S1", ("face",))[:] = np.array(list("abc="), "S1")
        dataset["flag"]._Encoding = "ascii"
        dataset.createVariable("word", "S1", ("face", "letters"))[0] = [b"h", b"i"]
        dataset.createVariable("name", str, ("face",))[:] = np.array(list("wxyz"), object)
    rows = [
        row.split(",")[4:7]
        for row in commands.quadcolor("color", path, "--arrays").out.splitlines()
    ]
    assert rows[:3] == [["flag", "word", "name"], ["a", "hi", "w"], ["b", "", "x"]]
    assert rows[4][0] == "'="
    np.save(tmp_path / "m.npy", np.rec.fromrecords([(0, 0, 0, b"a")], names="level,x,y,k"))
    assert commands.quadcolor("color", tmp_path / "m.npy", "--arrays").out.endswith("0,a,0\n")
