"""From a VTK grid to polygons, and so to a mesh. The file is kept for writing it back."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from quadcolor.errors import InputError, listed, notice
from quadcolor.files import isolation
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.vtk import loading
from quadcolor.files.vtk.library import (
    LABELS,
    PIXEL,
    POLYGON,
    QUAD,
    SCALE,
    VTK,
    Cells,
    arrays_of,
    cells_of,
    name_of,
    to_numpy,
)
from quadcolor.geometry.frame import Placed
from quadcolor.geometry.polygons import Polygons
from quadcolor.geometry.recovery import recover
from quadcolor.integers import Array, Integers

# The types of vtkCellType.h. A cell of higher order lists its corners first.
QUADRILATERALS = (PIXEL, QUAD, 23, 28, 30, 70, 77)
QUADRATIC_POLYGON = 36
WITHOUT_AREA = (0, 1, 2, 3, 4, 21, 35, 68, 75)
OTHER_CELLS = {
    **dict.fromkeys((5, 6, 22, 34, 69, 76), "a triangle"),
    **dict.fromkeys((10, 24, 71, 78), "a tetrahedron, so the mesh is 3-D"),
    **dict.fromkeys((11, 12, 25, 29, 72, 79), "a hexahedron, so the mesh is 3-D"),
    **dict.fromkeys((13, 14, 42), "a solid, so the mesh is 3-D"),
}
GHOSTS = "vtkGhostType"
DUPLICATE_REFINED_OR_HIDDEN = 1 | 8 | 32
T8CODE_TREE, T8CODE_GHOST = "treeid", -1  # the cell array, and its value for a ghost cell


def read_vtk(data: bytes, kind: str, folder: Path, scale: float | None) -> Mesh:
    """The mesh in an XML file, the pieces of one, or a legacy file."""
    stored = loading.gather(data, kind, folder)
    return replace(isolation.call(VTK, _read_in_child, stored, scale), grid=stored)


def _read_in_child(stored: loading.Stored, scale: float | None) -> Mesh:
    grid = loading.load(stored)
    tree, frame, cells = place(grid, scale)
    arrays = {
        name: values if cells is None else values[cells]
        for name, values in _cell_arrays(grid).items()
        if name != LABELS
    }
    others = [f"the point data {name_of(array)}" for array in arrays_of(grid.GetPointData())]
    others += [
        f"the field data {name_of(a)}"
        for a in arrays_of(grid.GetFieldData())
        if name_of(a) != SCALE
    ]
    if cells is not None:
        passed = listed("cell", np.setdiff1d(np.arange(grid.GetNumberOfCells()), cells).tolist())
        notice(
            f"{passed}: a line, a point, or a ghost that overlaps another cell, so given no color"
        )
        others.append(passed)
    return Mesh(tree, cells=cells, frame=frame, arrays=arrays, only_in_grid=others)


def _cell_arrays(grid: Any) -> dict[str, Array]:
    arrays = {name_of(array): to_numpy(array) for array in arrays_of(grid.GetCellData())}
    for name in (name for name, values in arrays.items() if len(values) != grid.GetNumberOfCells()):
        raise InputError(f"the cell array {name} does not have a value for each cell")
    return arrays


def _outlines(geometry: Cells, faces: Integers) -> tuple[Polygons, int, float]:
    """The polygons, the coordinate that all their points share, and its value."""
    types = geometry.types[faces]
    sizes = geometry.sizes[faces]
    is_quadrilateral = np.isin(types, QUADRILATERALS) & (
        (sizes == 4) | ((sizes > 4) & (types > QUAD))
    )
    if (bad := ~is_quadrilateral & ~np.isin(types, (POLYGON, QUADRATIC_POLYGON))).any():
        row = int(bad.argmax())
        kind = OTHER_CELLS.get(types[row], f"a {sizes[row]}-point cell of type {types[row]}")
        raise InputError(f"it is {kind}; quadcolor colors 2-D meshes of rectangles", [row])
    sizes = np.where(is_quadrilateral, 4, np.where(types == POLYGON, sizes, sizes // 2))
    corners = geometry.corners_of(faces, sizes)
    starts = np.cumsum(sizes) - sizes
    third = starts[types == PIXEL] + 2  # a pixel lists its corners row by row
    corners[third], corners[third + 1] = corners[third + 1], corners[third]
    if (bad := (corners < 0) | (corners >= len(geometry.points))).any():
        row = int(np.searchsorted(starts, bad.argmax(), "right")) - 1
        raise InputError("it uses a point that does not exist", [row])
    points = geometry.points[corners].astype(np.float64, copy=False)
    extent = np.nan_to_num(np.ptp(points, axis=0)) if len(points) else np.zeros(3)
    normal = 2 - int(extent[::-1].argmin())
    if extent[normal] > 1e-6 * extent.max():
        raise InputError(
            "the cells do not lie in one coordinate plane, so the mesh is 3-D; if it is a plan "
            'view with heights in z, set every z to 0, as "Other formats" in docs/formats.md shows'
        )
    polygons = Polygons(
        np.delete(points, normal, axis=1), sizes, geometry.points.dtype == np.float32
    )
    return polygons, normal, float(points[0, normal]) if len(points) else 0.0


def place(grid: Any, scale: float | None = None) -> Placed:
    """The tree of a grid's cells. Its `cells` are None if every cell is a row."""
    geometry = cells_of(grid)
    data = grid.GetCellData()
    _, types, sizes, corners = geometry
    if len(types) != len(sizes) or (sizes < 0).any() or sizes.sum() > len(corners):
        raise InputError("its lists of cells, offsets and types do not agree")
    faces = np.flatnonzero(~np.isin(geometry.types, WITHOUT_AREA))
    if len(faces) == 0 < len(geometry.types):
        raise InputError("it has only lines and points; quadcolor colors 2-D meshes of rectangles")

    def integers(name: str, *shape: int) -> Integers | None:
        values = to_numpy(data.GetArray(name)) if data.GetArray(name) else np.zeros(0)
        return values[faces].astype(np.int64) if values.shape == (len(types), *shape) else None

    spare = np.zeros(len(faces), bool)
    if (marks := integers(GHOSTS)) is not None:
        spare |= marks & DUPLICATE_REFINED_OR_HIDDEN != 0
    if (trees := integers(T8CODE_TREE)) is not None:
        spare |= trees == T8CODE_GHOST
    stored = grid.GetFieldData().GetArray(SCALE)
    if scale is None and stored and stored.GetNumberOfValues() == 1:
        scale = stored.GetTuple1(0)
    with naming_cells(None, faces):
        polygons, normal, height = _outlines(geometry, faces)
        tree, frame, kept = recover(polygons, scale, spare, integers(LABELS, 4))
    cells = faces if kept is None else faces[kept]
    frame = frame._replace(normal=normal, height=height)
    return Placed(tree, frame, cells if len(cells) < len(types) else None)
