"""discretize, VTK and NumPy files, each written by its own library."""

import discretize
import numpy as np
import pytest
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy

import quadcolor
from quadcolor import InputError
from tests import commands
from tests.impl.files import samples
from tests.impl.files.samples import load_grid

GRADED = quadcolor.read("example:graded")


def tree_mesh(widths):
    mesh = discretize.TreeMesh(widths, origin=[431250.7] * len(widths), diagonal_balance=False)
    mesh.insert_cells([mesh.origin + 5.5], [mesh.max_level])
    return mesh


def vtu(points, cells, kind, claimed=None):
    def array(name, values, kind="Int64"):
        numbers = " ".join(map(str, np.ravel(values)))
        return f'<DataArray type="{kind}" {name} format="ascii">{numbers}</DataArray>'

    coordinates = array('NumberOfComponents="3"', points, "Float32")
    parts = {
        "connectivity": cells,
        "offsets": np.cumsum([len(c) for c in cells]),
        "types": [kind] * len(cells),
    }
    topology = "".join(array(f'Name="{name}"', values) for name, values in parts.items())
    return (
        '<VTKFile type="UnstructuredGrid"><UnstructuredGrid>'
        f'<Piece NumberOfPoints="{claimed or len(points)}" NumberOfCells="{len(cells)}">'
        f"<Points>{coordinates}</Points><Cells>{topology}</Cells></Piece></UnstructuredGrid></VTKFile>"
    )


@pytest.mark.parametrize("shape", [(32, 32), (32, 16), (8, 64)])
def test_discretize_live_and_saved(tmp_path, shape):
    mesh = tree_mesh([np.full(shape[0], 1.5), np.ones(shape[1])])
    tree = quadcolor.from_discretize(mesh)
    theirs = {
        (cell.index, int(k)) for cell in mesh for side in cell.neighbors for k in np.ravel(side)
    }
    expected = sorted((i, j) for i, j in theirs if i < j)
    assert list(map(tuple, quadcolor.neighbor_pairs(tree, "edge"))) == expected
    mesh.save(str(tmp_path / "mesh.json"))
    mesh.write_UBC(str(tmp_path / "mesh.msh"))
    assert quadcolor.read(tmp_path / "mesh.json") == tree
    assert set(quadcolor.read(tmp_path / "mesh.msh")) == set(tree)


def test_unequal_widths_keep_their_geometry(tmp_path):
    mesh = tree_mesh([1.1 ** np.arange(16), np.ones(16)])
    mesh.save(str(tmp_path / "mesh.json"))
    assert (
        commands.quadcolor("color", tmp_path / "mesh.json", "-o", tmp_path / "out.vtu").status == 0
    )
    points = vtk_to_numpy(load_grid(tmp_path / "out.vtu").GetPoints().GetData())
    assert np.allclose(points.reshape(-1, 4, 3).mean(axis=1)[:, :2], mesh.cell_centers, rtol=1e-12)


def test_an_octree_is_refused():
    with pytest.raises(InputError, match="3-D"):
        quadcolor.from_discretize(tree_mesh([np.ones(8)] * 3))


@pytest.mark.parametrize("extension", [".csv", ".npy", ".vtu"])
def test_round_trip(tmp_path, extension):
    path = tmp_path / f"mesh{extension}"
    quadcolor.write(path, GRADED, quadcolor.color(GRADED))
    assert quadcolor.read(path) == GRADED
    assert commands.quadcolor("check", path.rename(tmp_path / "no-extension")).status == 0
    quadcolor.write(path, quadcolor.Quadtree.from_squares([]), [])
    assert len(quadcolor.read(path)) == 0


def test_a_vtu_keeps_its_geometry_and_arrays(meshes, tmp_path):
    for name in ("public/ferrite_elasticity_amr-4.vtu", "p4est/unit_corner_0000.vtu"):
        assert commands.quadcolor("color", meshes / name, "-o", tmp_path / "out.vtu").status == 0
        before = load_grid(meshes / name)
        after = load_grid(tmp_path / "out.vtu")
        assert np.array_equal(*(vtk_to_numpy(g.GetPoints().GetData()) for g in (before, after)))
        for old, new in (
            (before.point_data, after.point_data),
            (before.cell_data, after.cell_data),
        ):
            for key in old.keys():  # noqa: SIM118
                assert np.array_equal(*(vtk_to_numpy(data.GetArray(key)) for data in (old, new)))
        colors = vtk_to_numpy(after.GetCellData().GetArray("color"))
        assert np.array_equal(colors, quadcolor.color(quadcolor.read(meshes / name)))


def test_carried_columns_become_cell_arrays(tmp_path):
    content = b"level,x,y,k<1,name\n1,0,0,0.5,left\n1,1,0,2,right\n"
    commands.quadcolor("color", "-", "-o", tmp_path / "out.vtu", stdin=content)
    data = load_grid(tmp_path / "out.vtu").GetCellData()
    assert vtk_to_numpy(data.GetArray("k<1")).tolist() == [0.5, 2]
    assert data.GetAbstractArray("name").GetValue(1) == "right"


@pytest.mark.parametrize("scale", [0.95, 0.9])
def test_shrunken_pixels(tmp_path, scale):
    steps = 0.5 + scale * np.array([(-0.5, -0.5, 0), (0.5, -0.5, 0), (-0.5, 0.5, 0), (0.5, 0.5, 0)])
    points = np.concatenate(
        [(steps + np.array([x, y, 0])) * [1, 1, 0] / 2**k for k, x, y in GRADED]
    )
    (tmp_path / "mesh.vtu").write_text(vtu(points, np.arange(len(points)).reshape(-1, 4), 8))
    assert quadcolor.read(tmp_path / "mesh.vtu") == GRADED


SQUARE = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (vtu(SQUARE, [(0, 1, 2)], 5), "cell 0: it is a triangle"),
        (vtu(SQUARE * 2, [tuple(range(8))], 12), "a hexahedron, so the mesh is 3-D"),
        (
            vtu([(0, 0, 0), (1, 0, 0), (1, 1, 1), (0, 1, 1)], [(0, 1, 2, 3)], 9),
            "3-D.*set every z to 0",
        ),
        (vtu([(0.2, 0, 0), *SQUARE[1:]], [(0, 1, 2, 3)], 9), "cell 0: it is not a rectangle"),
        (vtu(SQUARE, [(0, 1, 2, 9)], 9), "a point that does not exist"),
        (vtu(SQUARE, [(0, 1, 2, 3)], 9, claimed=10**11), "claims more points"),
        (vtu(SQUARE, [(0, 1, 2, 3)], 9)[:200], "VTK cannot read it"),
    ],
)
def test_a_vtu_that_is_no_quadtree(tmp_path, content, message):
    (tmp_path / "mesh.vtu").write_text(content)
    with pytest.raises(InputError, match=message):
        quadcolor.read(tmp_path / "mesh.vtu")


def test_arrays_of_boxes_and_records(tmp_path):
    records = np.rec.fromarrays([[0, 1], [0, 0], [1, 1]], names="x,y,Level")
    for array in (
        records,
        np.array([(0, 0, 1.5, 1), (1.5, 0, 3, 1)]),
        np.array([(1.0, 0, 0), (1, 1, 0)]),
    ):
        np.save(tmp_path / "mesh.npy", array)
        assert list(quadcolor.read(tmp_path / "mesh.npy")) == [(1, 0, 0), (1, 1, 0)]


def test_pickles_and_false_shapes_are_refused(tmp_path):
    path = tmp_path / "mesh.npy"
    np.save(path, np.array([[{}, 0, 0]], object))
    with pytest.raises(InputError, match="pickled"):
        quadcolor.read(path)
    with path.open("wb") as stream:
        header = {"descr": "<i8", "fortran_order": False, "shape": (10**12, 3)}
        np.lib.format.write_array_header_1_0(stream, header)
    with pytest.raises(InputError, match="claims the shape"):
        quadcolor.read(path)


LEGACY = "# vtk DataFile Version 3.0\nGrid 1024 1024 adaptive\nASCII\nDATASET "
IMAGE = '<VTKFile type="ImageData"><ImageData WholeExtent="{0}"><Piece Extent="{0}"/></ImageData>'


@pytest.mark.parametrize(
    ("content", "count"),
    [
        (LEGACY + "STRUCTURED_POINTS\nDIMENSIONS 65 65 1\nSPACING 1 1 1\nORIGIN 0 0 0\n", 4096),
        (
            LEGACY + "RECTILINEAR_GRID\nDIMENSIONS 3 2 1\nX_COORDINATES 3 float\n0 1 2\n"
            "Y_COORDINATES 2 float\n0 1\nZ_COORDINATES 1 float\n0\n",
            2,
        ),
        (IMAGE.format("0 8 0 4 0 0") + "</VTKFile>", 32),
        (
            vtu(SQUARE, [(0, 1, 2, 3)], 9)
            .replace("UnstructuredGrid", "PolyData")
            .replace("Cells", "Polys"),
            1,
        ),
    ],
)
def test_other_kinds_of_vtk_data(tmp_path, content, count):
    run = commands.quadcolor("color", "-", "-o", tmp_path / "out.vtu", stdin=content.encode())
    assert run.status == 0
    assert load_grid(tmp_path / "out.vtu").GetNumberOfCells() == count


@pytest.mark.parametrize(
    "content",
    [
        LEGACY + "STRUCTURED_POINTS\nDIMENSIONS 99999 99999 1\n",
        IMAGE.format("0 99999 0 99999 0 0") + "</VTKFile>",
    ],
)
def test_an_image_cannot_claim_any_size(content):
    assert "claims more" in commands.quadcolor("color", "-", stdin=content.encode()).err


def test_a_wide_field_array(tmp_path):
    given = samples.grid(samples.outlines(list(GRADED)), arrays={})
    (array := numpy_to_vtk(np.zeros((1, 200_000)), deep=True)).SetName("spectrum")
    given.GetFieldData().AddArray(array)
    assert quadcolor.read(samples.save(tmp_path / "m.vtu", given)) == GRADED
