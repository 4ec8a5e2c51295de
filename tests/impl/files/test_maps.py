"""Meshes in degrees, and what is said of the shape of a mesh in any format."""

import json

import netCDF4
import numpy as np
import pytest

import quadcolor
from quadcolor import InputError
from tests import commands
from tests.impl.files import samples


def features(rings, notes=None):
    return "\n".join(
        json.dumps(
            {
                "type": "Feature",
                "geometry": {"type": "Polygon", "coordinates": [[*ring, ring[0]]]},
                "properties": notes and notes[k],
            }
        )
        for k, ring in enumerate(np.array(rings).tolist())
    ).encode()


def cells(corners, side=1):
    return np.array(corners)[:, None] + side * np.array(samples.RING)


def color(content, *options):
    return commands.quadcolor("color", "-", *options, stdin=content)


def test_equal_cells_near_the_equator_are_not_tiles_with_some_left_out():
    side = 360 / 2**13
    grid = [(side * x, side * y) for x in range(738, 748) for y in range(4, 14)]
    run = color(features(cells(grid, side)))
    assert "100 squares" in run.err
    assert "left out" not in run.err


def test_a_sequence_may_start_with_a_point():
    run = color(b'{"type": "Point", "coordinates": [0, 0]}\n' + features(cells([(0, 0), (1, 0)])))
    assert "2 squares, 2 colors" in run.err


@pytest.mark.parametrize(
    "content",
    [
        features(cells([(178, 5), (179, 5), (-180, 5)])),
        b"west,south,east,north\n178,5,179,6\n179,5,180,6\n-180,5,-179,6\n",
        b"3/6/2\n3/7/2\n3/0/2\n",
    ],
)
def test_cells_that_meet_across_the_date_line(content):
    assert "date line; to make them neighbors, give --periodic x" in color(content).err
    joined = color(content, "--periodic", "x")
    assert "date line" not in joined.err
    assert joined.out[-2] != joined.out.split()[2][-1]


def test_cells_on_both_sides_that_do_not_meet():
    assert "date line" not in color(b"3/7/2\n3/0/5\n").err


@pytest.mark.parametrize("name", ["leaves.csv", "boxes.csv", "zxy.txt", "records.npy", "ubc.msh"])
def test_cells_of_which_none_touch(tmp_path, caplog, name):
    quadcolor.read(samples.write(tmp_path, name, [(4, 3 * k, 5) for k in range(5)]))
    assert caplog.text.count("no two cells touch") == 1


def test_a_cell_that_crosses_the_date_line():
    rings = cells([(x, 0) for x in range(176, 184)])
    rings[..., 0] = (rings[..., 0] + 180) % 360 - 180
    with pytest.raises(InputError, match=r"row 3: .* crosses the date line.* add 360"):
        quadcolor.from_polygons(rings)
    rings[..., 0] %= 360
    assert len(quadcolor.from_polygons(rings)) == 8


def test_a_projected_grid_in_degrees():
    east, north = np.moveaxis(samples.turned(samples.outlines(samples.squares(2)), 2) / 2000, 2, 0)
    rings = np.stack((13 + east / np.cos(np.radians(52 + north)), 52 + north), axis=-1)
    assert "reproject it" in color(features(rings)).err


@pytest.mark.parametrize("mark", [{"units": "degrees_north"}, {"axis": "Y"}])
def test_latitude_may_come_first(tmp_path, mark):
    path = samples.write(tmp_path, "ugrid.nc", rows := samples.squares(2))
    with netCDF4.Dataset(path, "a") as dataset:
        dataset["mesh"].node_coordinates = "north east"
        dataset["north"].setncatts(mark)
    assert list(quadcolor.read(path)) == rows


def test_text_that_a_spreadsheet_would_run():
    notes = [{"=name": text} for text in ("=1+1", "@A1", "-3", "-a", "a=b")]
    run = color(features(cells([(x, 0) for x in range(5)]), notes))
    assert [row.split(",")[3] for row in run.out.split()] == [
        "'=name",
        "'=1+1",
        "'@A1",
        "-3",
        "'-a",
        "a=b",
    ]
    assert "as a formula" in run.err
