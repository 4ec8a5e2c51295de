"""Formats that are known but not read, and broken files of those that are."""

import json

import netCDF4
import numpy as np
import pytest

import quadcolor
from quadcolor import InputError
from tests import commands
from tests.impl.files import fuzz, samples

ROWS = samples.squares(2)


@pytest.mark.parametrize(
    ("start", "name"),
    [
        (b"$MeshFormat\n4.1 0 8\n", "Gmsh"),
        (b"$MeshFormat\n2.2 1 8\n\x01\0\0\0", "Gmsh"),
        (b"MFEM NC mesh v1.0\n", "MFEM"),
        ("MFEM mesh v1.0\n".encode("utf-16"), "MFEM"),
        (b"# written by flopy\nBEGIN options\nEND options\n", "MODFLOW"),
        (b"\0\0\x27\x0a" + bytes(96), "shapefile"),
        (b"MESH2D\r\nND 1 1.0 0.0 0\r\n", "2DM"),
        (b'<?xml version="1.0" ?>\n<!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" []>\n<Xdmf>', "XDMF"),
        (b'<Xdmf Version="3.0"><Domain>', "XDMF"),
    ],
)
def test_other_formats_are_named_with_the_way_in(start, name):
    run = commands.quadcolor("color", "-", stdin=start)
    assert run.status == 2
    assert name in run.err
    assert "from_polygons" in run.err


def test_binary_is_not_called_text():
    assert "it is not text" in commands.quadcolor("color", "-", stdin=bytes(range(255))).err


@pytest.mark.parametrize("name", samples.WRITERS)
def test_a_damaged_file_gives_no_traceback(tmp_path, name):
    path = samples.write(tmp_path, name, ROWS)
    draw = np.random.default_rng(0)
    whole = path.read_bytes()
    for cut in draw.integers(len(whole), size=6):
        path.write_bytes(whole[:cut])
        assert commands.quadcolor("color", path).status in (0, 2)


def test_a_missing_piece(tmp_path):
    path = samples.write(tmp_path, "pieces.pvtu", ROWS)
    (tmp_path / "pieces.1.vtu").unlink()
    with pytest.raises(InputError, match=r"piece pieces\.1\.vtu: cannot read it"):
        quadcolor.read(path)


def test_a_legacy_file_cannot_claim_more_than_it_holds(tmp_path):
    head = "# vtk DataFile Version 3.0\nm\nASCII\nDATASET UNSTRUCTURED_GRID\n"
    (tmp_path / "m.vtk").write_text(f"{head}POINTS {10**10} float\n0 0 0\n")
    with pytest.raises(InputError, match="claims more points"):
        quadcolor.read(tmp_path / "m.vtk")


@pytest.mark.parametrize("format", ["NETCDF3_CLASSIC", "NETCDF4"])
def test_ugrid_from_zero_with_hanging_nodes(tmp_path, format):
    samples.ugrid(tmp_path / "m.nc", ROWS, 0, samples.WITH_MIDPOINTS, format)
    assert list(quadcolor.read(tmp_path / "m.nc")) == ROWS


def with_a_huge_variable(dataset):
    dataset.createDimension("huge", 10**11)
    dataset.createVariable("far", "f8", ("huge",), chunksizes=(1000,))
    dataset["mesh"].node_coordinates = "far north"


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda dataset: dataset["mesh"].delncattr("cf_role"), "no UGRID mesh"),
        (lambda dataset: dataset["faces"].__setitem__((3, 0), 9999), "cell 3: it uses a node"),
        (lambda dataset: dataset["faces"].__setitem__((2, 3), -999), "cell 2: it is a triangle"),
        (lambda dataset: dataset.renameVariable("east", "e"), "node_coordinates of mesh are not"),
        (with_a_huge_variable, "claims more points"),
    ],
)
def test_a_broken_ugrid(tmp_path, damage, message):
    with netCDF4.Dataset(path := samples.write(tmp_path, "ugrid.nc", ROWS), "a") as dataset:
        damage(dataset)
    with pytest.raises(InputError, match=message):
        quadcolor.read(path)


def test_a_feature_that_is_no_tile_is_named(tmp_path, caplog):
    path = samples.write(tmp_path, "tiles.geojson", ROWS)
    features = json.loads(path.read_text())["features"]
    features.insert(1, {"type": "Feature", "geometry": {"type": "Point", "coordinates": [5, 50]}})
    path.write_text("\n".join(map(json.dumps, features)))
    assert list(quadcolor.read(path)) == samples.tiles(ROWS)
    assert "feature 1: not a tile" in caplog.text


def test_a_line_that_is_no_tile():
    run = commands.quadcolor("color", "-", stdin=b"[0, 0, 1]\n[1, 0]\n")
    assert run.status == 2
    assert "line 2: '[1, 0]' is not a tile" in run.err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"xc,yc,dx\n1,1,2\n#N/A,1,2\n", "line 3: xc is '#N/A'"),
        (b"level,x,y\n#DIV/0!,1,1\n", "line 2: level is '#DIV/0!'"),
        (b"xc,yc,dx\n1,nan,2\n", "line 2: yc is nan"),
    ],
)
def test_a_spreadsheets_error_is_no_comment_and_no_number(content, message):
    run = commands.quadcolor("color", "-", stdin=content)
    assert run.status == 2
    assert message in run.err


@pytest.mark.slow
def test_damaged_text_gives_a_mesh_or_a_refusal(tmp_path):
    assert 0 < fuzz.fuzz(tmp_path, rounds=1500, seed=1) < 1500


@pytest.mark.parametrize("field", ["1" * 10**6, "1" * 10**6 + "a", "1 000" * 10**5], ids=len)
def test_a_long_field(field):
    run = commands.quadcolor("color", "-", stdin=f"level,x,y\n1,{field},0\n".encode())
    assert run.status == 2
    assert "line 2: x is " in run.err
    assert "too long" in run.err


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ('<?xml version="1.0"?>\n<VTKFile type="HyperTreeGrid">', "hyper tree grid"),
        ('<VTKFile version="1.0" type="vtkMultiBlockDataSet">', ".vtm"),
        ("<VTKFile type='Collection'>", ".pvd"),
        ('<VTKFile type="PPolyData">', "PPolyData"),
        ('n,geometry\n0,"POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"\n', "WKT"),
    ],
)
def test_what_is_not_read_is_named(content, name):
    run = commands.quadcolor("color", "-", stdin=content.encode())
    assert run.status == 2
    assert name in run.err


def with_bounds(dataset):
    dataset.createVariable("x", "f8", ("n",)).bounds = "x_bounds"
    dataset.createVariable("x_bounds", "f8", ("n", "n"))


@pytest.mark.parametrize(
    ("fill", "name"),
    [
        (lambda dataset: dataset.createGroup("VTKHDF"), "VTKHDF"),
        (lambda dataset: dataset.createDimension("num_el_blk", 1), "Exodus II"),
        (with_bounds, "CF cell bounds, such as x_bounds"),
    ],
)
def test_other_kinds_of_netcdf_are_named(tmp_path, fill, name):
    with netCDF4.Dataset(tmp_path / "m.nc", "w") as dataset:
        dataset.createDimension("n", 4)
        fill(dataset)
    with pytest.raises(InputError, match=name):
        quadcolor.read(tmp_path / "m.nc")
