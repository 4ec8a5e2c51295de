"""One mesh in every input format, each written without quadcolor's writers.

Where a format can hold data, each cell has a real number `depth & k` and a text `tag`.
"""

import json
from functools import partial

import netCDF4
import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader, vtkXMLUnstructuredGridWriter

from quadcolor_proofs import generated
from quadcolor_spec.orders import path as quadrants
from quadcolor_spec.squares import Square

NUMBER = "depth & k"
TEXT = "tag"
RING = [(0, 0), (1, 0), (1, 1), (0, 1)]
ROW_BY_ROW = [(0, 0), (1, 0), (0, 1), (1, 1)]
WITH_MIDPOINTS = [(0, 0), (0.5, 0), (1, 0), (1, 0.5), (1, 1), (0, 1), (0, 0.25)]
BIQUADRATIC = [*RING, (0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5), (0.5, 0.5)]


def squares(seed):
    """Shuffled and out of balance, and for an odd seed with holes."""
    return generated.mesh(seed, [5, 4, 5], graded=0.2, kept=0.85 if seed % 2 else 1)


def data(count):
    return {NUMBER: [k / 8 for k in range(count)], TEXT: [f"0{k},5" for k in range(count)]}


def outlines(rows, shape=RING, scale=1):
    """Give the vertices of each cell, in a root of 48 by 32 with its corner at (100, -20)."""
    level, *corner = np.array(rows).T
    steps = 0.5 + scale * (np.array(shape) - 0.5)
    unit = (np.column_stack(corner)[:, None] + steps) / 2.0 ** level[:, None, None]
    return unit * (48, 32) + (100, -20)


def turned(points, degrees):
    cos = np.cos(np.radians(degrees))
    sin = np.sin(np.radians(degrees))
    return points @ np.array([[cos, sin], [-sin, cos]])


def stretched(points):
    return np.sinh((points - (120, -10)) / 11)


def bounds(rows):
    return outlines(rows)[:, ::2].reshape(-1, 4)


def tiles(rows):
    return [(level + 7, (66 << level) + x, (41 << level) + y) for level, x, y in rows]


def degrees(rows):
    zoom, x, y = np.array(tiles(rows)).T
    west, east = ((x + step) / 2**zoom * 360 - 180 for step in (0, 1))
    north, south = (np.arctan(np.sinh(np.pi * (1 - 2 * (y + k) / 2**zoom))) for k in (0, 1))
    return np.column_stack((west, np.degrees(south), east, np.degrees(north)))


def table(path, header, rows):
    rows = np.array(rows, object).tolist()
    full = zip(rows, *data(len(rows)).values(), strict=True)
    lines = [";".join(map(str, (*row, number, text))) for row, number, text in full]
    path.write_text("\n".join([";".join([*header.split(), NUMBER, TEXT]), *lines, ""]))


def centers(path, rows, by_level):
    box = bounds(rows)
    middle = (box[:, :2] + box[:, 2:]) / 2
    size = box[:, 2:] - box[:, :2]
    if by_level:
        table(path, "xc yc level", [(*at, row[0]) for at, row in zip(middle, rows, strict=True)])
    else:
        table(path, "x y dx dy", np.hstack((middle, size)))


def quadkeys(path, rows):
    table(path, "quadkey", [["".join(map(str, quadrants(Square(*t))))] for t in tiles(rows)])


def tile_list(path, rows, form):
    path.write_text("".join(form.format(z=z, x=x, y=y) + "\n" for z, x, y in tiles(rows)))


def geojson(path, rows):
    features = [
        {
            "type": "Feature",
            "geometry": {
                "type": "Polygon",
                "coordinates": [[[w, s], [w, n], [e, n], [e, s], [w, s]]],
            },
            "properties": {name: values[k] for name, values in data(len(rows)).items()},
        }
        for k, (w, s, e, n) in enumerate(degrees(rows).round(7).tolist())
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def records(path, rows):
    columns = [*np.array(rows).T, *data(len(rows)).values()]
    np.save(path, np.rec.fromarrays(columns, names=["level", "x", "y", NUMBER, TEXT]))


def ubc(path, rows):
    cells = [f"{(x << 5 - k) + 1} {33 - (y + 1 << 5 - k)} {1 << 5 - k}" for k, x, y in rows]
    path.write_text("\n".join(["32 32", "100 12", "1.5 1", str(len(rows)), *cells, ""]))


def tree_mesh(path, rows):
    state = {
        "indexes": [[2 * x + 1 << 5 - k, 2 * y + 1 << 5 - k] for k, x, y in rows],
        "levels": [row[0] for row in rows],
    }
    widths = [(1.1 ** np.arange(32)).tolist(), [1.0] * 32]
    path.write_text(json.dumps({"__class__": "TreeMesh", "h": widths, "cell_state": state}))


def ugrid(path, rows, first=1, shape=RING, format="NETCDF4"):
    points = turned(outlines(rows, shape), 27).reshape(-1, 2)
    with netCDF4.Dataset(path, "w", format=format) as out:
        for name, size in (("node", len(points)), ("face", len(rows)), ("most", len(shape) + 2)):
            out.createDimension(name, size)
        roles = {"node_coordinates": "east north", "face_node_connectivity": "faces"}
        mesh = out.createVariable("mesh", "i4")
        mesh.setncatts({"cf_role": "mesh_topology", "topology_dimension": 2, **roles})
        for name, values in zip(("east", "north"), points.T, strict=True):
            out.createVariable(name, "f8", ("node",))[:] = values
        faces = out.createVariable("faces", "i4", ("face", "most"), fill_value=-999)
        faces.start_index = first
        faces[:, : len(shape)] = np.arange(len(points)).reshape(len(rows), -1) + first
        out.createVariable(NUMBER, "f8", ("face",))[:] = data(len(rows))[NUMBER]


def grid(polygons, kind=9, arrays=None, normal=1, precision=np.float64):
    """Separate cells in the plane where the coordinate `normal` is 7."""
    result = vtkUnstructuredGrid()
    points = vtkPoints()
    flat = np.insert(np.concatenate(polygons), normal, 7, axis=1).astype(precision)
    points.SetData(numpy_to_vtk(flat, deep=True))
    result.SetPoints(points)
    ids = iter(range(len(flat)))
    for polygon, each in zip(polygons, np.broadcast_to(kind, len(polygons)).tolist(), strict=True):
        result.InsertNextCell(each, len(polygon), [next(ids) for _ in polygon])
    for name, values in (data(len(polygons)) if arrays is None else arrays).items():
        if isinstance(values[0], str):
            array = vtkStringArray()
            for value in values:
                array.InsertNextValue(value)
        else:
            array = numpy_to_vtk(np.array(values), deep=True)
        array.SetName(name.replace("&", "AMPERSAND"))
        result.GetCellData().AddArray(array)
    return result


def save(path, content):
    is_legacy = path.suffix == ".vtk"
    writer = vtkUnstructuredGridWriter() if is_legacy else vtkXMLUnstructuredGridWriter()
    writer.SetFileName(str(path))
    writer.SetInputData(content)
    if not is_legacy:
        writer.SetDataModeToBinary()
    assert writer.Write()
    path.write_bytes(path.read_bytes().replace(b"AMPERSAND", b"&" if is_legacy else b"&amp;"))
    return path


def pieces(path, rows):
    names = []
    for k, part in enumerate((slice(0, 9), slice(9, None))):
        arrays = {name: values[part] for name, values in data(len(rows)).items()}
        piece = save(path.with_suffix(f".{k}.vtu"), grid(outlines(rows)[part], arrays=arrays))
        names.append(f'<Piece Source="{piece.name}"/>')
    body = f"<PUnstructuredGrid>{''.join(names)}</PUnstructuredGrid>"
    path.write_text(f'<VTKFile type="PUnstructuredGrid">{body}</VTKFile>')


def load_grid(path):
    """Load a file with VTK's own reader, and not with ours."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def cell_values(content, name):
    array = content.GetCellData().GetAbstractArray(name)
    if array is None or array.IsNumeric():
        return array and vtk_to_numpy(array).tolist()
    return list(map(array.GetValue, range(array.GetNumberOfValues())))


def cell_bounds(content):
    return np.array([content.GetCell(k).GetBounds() for k in range(content.GetNumberOfCells())])


GRIDS = {
    "quads.vtu": lambda rows: grid(outlines(rows)),
    "legacy.vtk": lambda rows: grid(outlines(rows), normal=2),
    "polygons.vtu": lambda rows: grid(outlines(rows, WITH_MIDPOINTS), 7),
    "lagrange.vtu": lambda rows: grid(outlines(rows, BIQUADRATIC), 70),
    "turned.vtu": lambda rows: grid(turned(outlines(rows), -31), normal=2),
    "stretched.vtu": lambda rows: grid(stretched(outlines(rows))),
    "shrunk.vtu": lambda rows: grid(outlines(rows, ROW_BY_ROW, 0.95), 8, precision=np.float32),
}
WRITERS = {
    "leaves.csv": lambda path, rows: table(path, "level x y", rows),
    "forest.csv": lambda path, rows: table(
        path,
        "root_x root_y level x y",
        [(x >> k - 1, y >> k - 1, k - 1, x % 2 ** (k - 1), y % 2 ** (k - 1)) for k, x, y in rows],
    ),
    "boxes.csv": lambda path, rows: table(path, "xmin ymin xmax ymax", bounds(rows)),
    "degrees.csv": lambda path, rows: table(path, "west south east north", degrees(rows)),
    "widths.csv": partial(centers, by_level=False),
    "levels.csv": partial(centers, by_level=True),
    "quadkeys.csv": quadkeys,
    "zxy.txt": partial(tile_list, form="{z}/{x}/{y}"),
    "brackets.txt": partial(tile_list, form="[{x}, {y}, {z}]"),
    "paths.txt": partial(tile_list, form="cache/{z}/{x}/{y}.png"),
    "tiles.geojson": geojson,
    "records.npy": records,
    "boxes.npy": lambda path, rows: np.save(path, bounds(rows)),
    "ubc.msh": ubc,
    "treemesh.json": tree_mesh,
    "ugrid.nc": ugrid,
    "pieces.pvtu": pieces,
    **{name: lambda path, rows, make=make: save(path, make(rows)) for name, make in GRIDS.items()},
}
WITHOUT_DATA = ("zxy.txt", "brackets.txt", "paths.txt", "boxes.npy", "ubc.msh", "treemesh.json")


def write(folder, name, rows):
    WRITERS[name](folder / name, rows)
    return folder / name
