"""Three properties of every input format, output format and command, on seeded meshes."""

import csv
import random
import re
from itertools import product

import numpy as np
import pytest

import quadcolor
from quadcolor import Quadtree
from tests import commands
from tests.impl.files import samples

SEEDS = (1, 2, 3)
every_input = pytest.mark.parametrize("name", samples.WRITERS)


def inside(piece, square):
    up = piece.level - square.level
    return up >= 0 and (piece.x >> up, piece.y >> up) == (square.x, square.y)


def origins(fine, coarse):
    return [next(k for k, square in enumerate(coarse) if inside(piece, square)) for piece in fine]


def column(path, name):
    if path.suffix == ".vtu":
        return samples.cell_values(samples.load_grid(path), name)
    if path.suffix == ".csv":
        rows = list(csv.DictReader(path.read_text().splitlines()))
        return [row[name] for row in rows] if name in rows[0] else None


@every_input
@pytest.mark.parametrize("seed", SEEDS)
def test_cells_touch_just_if_their_squares_do(tmp_path, name, seed):
    rows = samples.squares(seed)
    tree = quadcolor.read(samples.write(tmp_path, name, rows))
    for adjacency in ("edge", "corner"):
        expected = quadcolor.neighbor_pairs(Quadtree.from_squares(rows), adjacency)
        assert np.array_equal(quadcolor.neighbor_pairs(tree, adjacency), expected)


@every_input
@pytest.mark.parametrize("extension", [".csv", ".npy", ".vtu"])
@pytest.mark.parametrize("command", ["color", "balance", "chromatic"])
def test_the_squares_come_back_and_the_data_does_or_is_named(tmp_path, name, extension, command):
    for seed in SEEDS:
        source = samples.write(tmp_path, name, samples.squares(seed))
        out = tmp_path / f"o{extension}"
        run = commands.quadcolor(command, source, "-o", out)
        tree = quadcolor.read(source)
        expected = quadcolor.balance(tree) if command == "balance" else tree
        assert run.status == 0
        assert quadcolor.read(out) == expected
        assert len(expected) > len(tree) or commands.quadcolor("check", out).status == 0
        if extension == ".vtu":
            assert samples.load_grid(out).GetNumberOfCells() == len(expected)
        for key, values in samples.data(len(tree)).items():
            if name in samples.WITHOUT_DATA or (name, key) == ("ugrid.nc", samples.TEXT):
                continue
            if (found := column(out, key)) is None:
                assert extension != ".vtu"
                assert re.search(f"leaves out .*{key}", run.err)
            else:
                assert list(map(str, found)) == [str(values[k]) for k in origins(expected, tree)]


@pytest.mark.parametrize("name", samples.GRIDS)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_grid_stays_where_it_was(tmp_path, name, seed):
    rows = samples.squares(seed)
    out = tmp_path / "out.vtu"
    source = samples.write(tmp_path, name, rows)
    commands.quadcolor("color", source, "-o", out)
    given = samples.GRIDS[name](rows)
    found = samples.load_grid(out)
    assert np.allclose(samples.cell_bounds(found), samples.cell_bounds(given), 0, 1e-9)
    assert found.GetCellType(0) == given.GetCellType(0)
    if name != "stretched.vtu":  # there a new grid line has no true place
        commands.quadcolor("balance", source, "-o", out)
        fine = samples.GRIDS[name](list(quadcolor.balance(Quadtree.from_squares(rows))))
        boxes = [samples.cell_bounds(each) for each in (fine, samples.load_grid(out))]
        distances = np.abs(boxes[0][:, None] - boxes[1]).max(axis=2)
        assert len(boxes[0]) == len(boxes[1])
        assert distances.min(axis=0).max() < 1e-4


@pytest.mark.parametrize("name", [n for n in samples.WRITERS if n.endswith(("csv", "txt", "msh"))])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_line_is_read_or_named(tmp_path, name, seed):
    source = samples.write(tmp_path, name, samples.squares(seed))
    draw = random.Random(seed)
    tree = quadcolor.read(source)
    lines = source.read_text().splitlines()
    places = sorted(draw.sample(range(len(lines)), 3))
    for place in places:
        lines.insert(place, draw.choice(["# a remark", "! level 3 from here"]))
    source.write_text("\n".join(lines))
    run = commands.quadcolor("info", source)
    assert quadcolor.read(source) == tree
    assert "lines {}, {} and {}: a title, a comment".format(*(k + 1 for k in places)) in run.err


@every_input
@pytest.mark.parametrize("extension", [".csv", ".vtu", ".svg"])
def test_python_writes_what_the_command_does(tmp_path, name, extension):
    source = samples.write(tmp_path, name, samples.squares(1))
    ours, theirs = (tmp_path / f"{stem}{extension}" for stem in ("python", "command"))
    tree = quadcolor.read(source)
    for command, arguments in (
        ("color", (tree, quadcolor.color(tree))),
        ("balance", (quadcolor.balance(tree),)),
    ):
        quadcolor.write(ours, *arguments)
        commands.quadcolor(command, source, "-o", theirs)
        assert ours.read_bytes() == theirs.read_bytes()


@pytest.mark.parametrize("name", [name for name in samples.WRITERS if name.endswith("csv")])
def test_a_header_alone_is_an_empty_mesh(tmp_path, name):
    header = samples.write(tmp_path, name, samples.squares(1)).read_bytes().splitlines()[0]
    for command, out in product(("color", "balance"), ("out.csv", "out.vtu")):
        assert commands.quadcolor(command, "-", "-o", tmp_path / out, stdin=header).status == 0
        assert len(quadcolor.read(tmp_path / out)) == 0


@pytest.mark.parametrize("name", ["legacy.vtk", "tiles.geojson", "brackets.txt", "levels.csv"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_text_that_an_editor_saved_again(tmp_path, name, encoding):
    tree = quadcolor.read(path := samples.write(tmp_path, name, samples.squares(1)))
    path.write_text(path.read_text(), encoding, newline="\r\n")
    assert quadcolor.read(path) == tree
