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
    names_in,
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
T8CODE_TREE = "treeid"
T8CODE_GHOST = -1  # the value of that cell array for a ghost


def read_vtk(data: bytes, kind: str, folder: Path, scale: float | None) -> Mesh:
    """Read the mesh in an XML file, in the pieces of one, or in a legacy file."""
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
    others = [f"the point data {name}" for name in names_in(grid.GetPointData())]
    others += [f"the field data {name}" for name in names_in(grid.GetFieldData()) if name != SCALE]
    if cells is not None:
        passed = listed("cell", np.setdiff1d(np.arange(grid.GetNumberOfCells()), cells).tolist())
        notice(
            f"{passed}: a line, a point, or a ghost that overlaps another cell, so given no color"
        )
        others.append(passed)
    return Mesh(tree, cells=cells, frame=frame, arrays=arrays, only_in_grid=others)


def _cell_arrays(grid: Any) -> dict[str, Array]:
    arrays = {name_of(array): to_numpy(array) for array in arrays_of(grid.GetCellData())}
    for name, values in arrays.items():
        if len(values) != grid.GetNumberOfCells():
            raise InputError(f"the cell array {name} does not have a value for each cell")
    return arrays


def place(grid: Any, scale: float | None = None) -> Placed:
    """Find the tree of a grid's cells. The result's `cells` are None if every cell is a row."""
    geometry = cells_of(grid)
    faces = _faces(geometry)
    stored_scale = grid.GetFieldData().GetArray(SCALE)
    if scale is None and stored_scale and stored_scale.GetNumberOfValues() == 1:
        scale = stored_scale.GetTuple1(0)
    with naming_cells(None, faces):
        points, sizes = _corners(geometry, faces)
        normal = _normal_axis(points)
        is_single = geometry.points.dtype == np.float32
        polygons = Polygons(np.delete(points, normal, axis=1), sizes, is_single)
        labels = _integers(grid, LABELS, faces, shape=(4,))
        tree, frame, kept = recover(polygons, scale, _are_ghosts(grid, faces), labels)
    cells = faces if kept is None else faces[kept]
    frame = frame._replace(normal=normal, height=float(points[0, normal]) if len(points) else 0.0)
    return Placed(tree, frame, cells if len(cells) < len(geometry.types) else None)


def _faces(geometry: Cells) -> Integers:
    """List the cells that are not points or lines."""
    _, types, sizes, corners = geometry
    if len(types) != len(sizes) or (sizes < 0).any() or sizes.sum() > len(corners):
        raise InputError("its lists of cells, offsets and types do not agree")
    faces = np.flatnonzero(~np.isin(types, WITHOUT_AREA))
    if len(types) > 0 and len(faces) == 0:
        raise InputError("it has only lines and points; quadcolor colors 2-D meshes of rectangles")
    return faces


def _corners(geometry: Cells, faces: Integers) -> tuple[Array, Integers]:
    """Give the points (x, y, z) around each face in turn, and how many each face has."""
    types = geometry.types[faces]
    sizes = _corner_counts(types, geometry.sizes[faces])
    corners = geometry.corners_of(faces, sizes)
    starts = np.cumsum(sizes) - sizes
    third = starts[types == PIXEL] + 2  # a pixel lists its corners row by row
    corners[third], corners[third + 1] = corners[third + 1], corners[third]
    is_missing = (corners < 0) | (corners >= len(geometry.points))
    if is_missing.any():
        row = int(np.searchsorted(starts, is_missing.argmax(), "right")) - 1
        raise InputError("it uses a point that does not exist", [row])
    return geometry.points[corners].astype(np.float64, copy=False), sizes


def _corner_counts(types: Array, sizes: Integers) -> Integers:
    """Count the points of each cell that are corners. Refuse a cell that can be no rectangle."""
    is_of_higher_order = (sizes > 4) & (types > QUAD)
    is_quadrilateral = np.isin(types, QUADRILATERALS) & ((sizes == 4) | is_of_higher_order)
    is_other = ~is_quadrilateral & ~np.isin(types, (POLYGON, QUADRATIC_POLYGON))
    if is_other.any():
        row = int(is_other.argmax())
        kind = OTHER_CELLS.get(types[row], f"a {sizes[row]}-point cell of type {types[row]}")
        raise InputError(f"it is {kind}; quadcolor colors 2-D meshes of rectangles", [row])
    of_polygons = np.where(types == POLYGON, sizes, sizes // 2)
    return np.where(is_quadrilateral, 4, of_polygons)


def _normal_axis(points: Array) -> int:
    """Find the coordinate that all the points share. If several are shared, it is the last."""
    extent = np.nan_to_num(np.ptp(points, axis=0)) if len(points) else np.zeros(3)
    normal = 2 - int(extent[::-1].argmin())
    if extent[normal] > 1e-6 * extent.max():
        raise InputError(
            "the cells do not lie in one coordinate plane, so the mesh is 3-D; if it is a plan "
            'view with heights in z, set every z to 0, as "Other formats" in docs/formats.md shows'
        )
    return normal


def _are_ghosts(grid: Any, faces: Integers) -> Array:
    """Mark the faces that are ghosts or hidden, in VTK's own way or in that of t8code."""
    is_ghost = np.zeros(len(faces), bool)
    if (marks := _integers(grid, GHOSTS, faces)) is not None:
        is_ghost |= marks & DUPLICATE_REFINED_OR_HIDDEN != 0
    if (trees := _integers(grid, T8CODE_TREE, faces)) is not None:
        is_ghost |= trees == T8CODE_GHOST
    return is_ghost


def _integers(
    grid: Any, name: str, faces: Integers, shape: tuple[int, ...] = ()
) -> Integers | None:
    """Give a cell array for the faces, if the grid has it, with values of this shape."""
    array = grid.GetCellData().GetArray(name)
    if not array or (values := to_numpy(array)).shape != (grid.GetNumberOfCells(), *shape):
        return None
    return values[faces].astype(np.int64)
