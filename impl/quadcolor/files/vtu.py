"""VTK's unstructured grids, of pixels or of quadrilaterals that are rectangles."""

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from quadcolor.boxes import Frame, Reals, recover
from quadcolor.engine import Array
from quadcolor.errors import InputError, optional
from quadcolor.files import text
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.table import simplified
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree

POLYGON, PIXEL, QUAD = 7, 8, 9
OTHER_CELLS = {
    **dict.fromkeys((5, 6, 22, 34, 69), "a triangle"),
    **dict.fromkeys((10, 24, 71), "a tetrahedron, so the mesh is 3-D"),
    **dict.fromkeys((11, 12, 25, 29, 72), "a hexahedron, so the mesh is 3-D"),
    **dict.fromkeys((13, 14, 42), "a solid, so the mesh is 3-D"),
}
MOST_COMPRESSION = 1000  # values for each byte of the file


def _vtk(module: str) -> Any:
    return optional(f"vtkmodules.{module}", "a .vtu file", "vtk")


def _check_claims(data: bytes) -> None:
    """VTK allocates what a file claims before it reads it."""
    claims: dict[bool, int] = {True: 1, False: 0}
    for name, value in re.findall(rb"NumberOf(\w+)\s*=\s*[\"']\s*\+?(\d{1,30})", data):
        wide = name == b"Components"
        claims[wide] = max(claims[wide], int(value)) if wide else claims[wide] + int(value)
    if claims[True] * claims[False] > MOST_COMPRESSION * len(data):
        raise InputError(f"it claims more points or cells than its {len(data):,} bytes can hold")


def _load(data: bytes) -> Any:
    _check_claims(data)
    core, reader = _vtk("vtkCommonCore"), _vtk("vtkIOXML").vtkXMLUnstructuredGridReader()
    window, messages = core.vtkOutputWindow.GetInstance(), core.vtkStringOutputWindow()
    verbosity = core.vtkLogger.GetCurrentVerbosityCutoff()
    core.vtkOutputWindow.SetInstance(messages)
    core.vtkLogger.SetStderrVerbosity(core.vtkLogger.VERBOSITY_OFF)
    try:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, "mesh.vtu")
            copy.write_bytes(data)
            reader.SetFileName(str(copy))
            reader.Update()
    finally:
        core.vtkOutputWindow.SetInstance(window)
        core.vtkLogger.SetStderrVerbosity(verbosity)
    if failure := re.search(r"ERROR.*\n.*?\): (.*)", str(messages.GetOutput())):
        raise InputError(f"VTK cannot read it as an unstructured grid: {failure[1][:200]}")
    return reader.GetOutput()


def read_vtu(data: bytes) -> Mesh:
    """The mesh in a .vtu file, with all that the file holds kept for writing it back."""
    grid, to_numpy = _load(data), _vtk("util.numpy_support").vtk_to_numpy
    if grid.GetNumberOfCells() == 0:
        return Mesh(Quadtree.from_squares([]), frame=Frame(), grid=grid)
    cell_data = grid.GetCellData()
    numeric = filter(None, map(cell_data.GetArray, range(cell_data.GetNumberOfArrays())))
    arrays = {str(array.GetName()): to_numpy(array) for array in numeric}
    types = np.array(list(map(grid.GetCellType, range(grid.GetNumberOfCells()))))
    sizes = np.diff(to_numpy(grid.GetCells().GetOffsetsArray()))
    points = to_numpy(grid.GetPoints().GetData()).astype(np.float64)
    corners = to_numpy(grid.GetCells().GetConnectivityArray())
    with naming_cells(None):
        if (bad := ~np.isin(types, (POLYGON, PIXEL, QUAD)) | (sizes != 4)).any():
            row = int(bad.argmax())
            kind = OTHER_CELLS.get(types[row], f"a {sizes[row]}-point cell of type {types[row]}")
            raise InputError(f"it is {kind}; quadcolor colors 2-D meshes of rectangles", [row])
        if (bad := (corners < 0) | (corners >= len(points))).any():
            raise InputError("it uses a point that does not exist", [int(bad.argmax()) // 4])
        low, high = _rectangles(points[corners].reshape(-1, 4, 3))
        try:
            tree, frame = recover(*low.T, *high.T)
        except InputError:
            if (types != PIXEL).any() or len(np.unique(corners)) < len(corners):
                raise
            low, high = _unshrunk(low, high)
            tree, frame = recover(*low.T, *high.T)
    return Mesh(tree, frame=frame, arrays=arrays, grid=grid)


def _rectangles(corners: Reals) -> tuple[Reals, Reals]:
    """The low and high corner of each cell, in the coordinate plane that the mesh lies in."""
    extent = np.ptp(corners, axis=(0, 1))
    flat = 2 - int(extent[::-1].argmin())
    if extent[flat] > 1e-6 * extent.max():
        raise InputError("the cells do not lie in one coordinate plane, so the mesh is 3-D")
    corners = np.delete(corners, flat, axis=2)
    low, high = corners.min(axis=1), corners.max(axis=1)
    is_high = corners > (low + high)[:, None] / 2
    off = np.abs(corners - np.where(is_high, high[:, None], low[:, None]))
    has_all_four = (np.sort(is_high @ np.array([1, 2])) == np.arange(4)).all(axis=1)
    if (bad := ~has_all_four | (off > 0.02 * (high - low).min(axis=0)).any(axis=(1, 2))).any():
        raise InputError("it is not a rectangle with sides along the axes", [int(bad.argmax())])
    return low, high


def _unshrunk(low: Reals, high: Reals) -> tuple[Reals, Reals]:
    """p4est shrinks each cell about its center. Most touch the next, which gives the scale."""
    center, half = (low + high) / 2, (high - low) / 2
    apart = (np.abs(np.diff(center, axis=0)) / (half[1:] + half[:-1])).max(axis=1)
    scale = round(1 / max(float(np.percentile(apart, 25)), 1), 2) if len(apart) else 1
    half = half / (scale if scale > 0.5 else 1)
    return center - half, center + half


def _new_grid(mesh: Mesh) -> Any:
    model, to_vtk = _vtk("vtkCommonDataModel"), _vtk("util.numpy_support")
    left, bottom, right, top = (mesh.frame or Frame()).boxes(mesh.tree)
    flat = np.zeros(len(left))
    ring = [(left, bottom, flat), (right, bottom, flat), (right, top, flat), (left, top, flat)]
    points = _vtk("vtkCommonCore").vtkPoints()
    points.SetData(to_vtk.numpy_to_vtk(np.array(ring).transpose(2, 0, 1).reshape(-1, 3), deep=True))
    cells = model.vtkCellArray()
    ids = np.arange(4 * len(left) + 1)
    cells.SetData(*(to_vtk.numpy_to_vtkIdTypeArray(a.copy(), True) for a in (ids[::4], ids[:-1])))
    grid = model.vtkUnstructuredGrid()
    grid.SetPoints(points)
    grid.SetCells(QUAD, cells)
    for name, values in (mesh.arrays | _table_arrays(mesh)).items():
        grid.GetCellData().AddArray(_array(name, values))
    return grid


def _table_arrays(mesh: Mesh) -> dict[str, Array]:
    table, arrays = mesh.as_table(), {}
    for k, name in enumerate(table.header):
        for whole in (True, False) if simplified(name) != "quadkey" else ():
            try:
                arrays[name] = table.numbers([k], whole)[0]
                break
            except InputError:
                continue
        else:
            arrays[name] = np.array(table.column(k), object)
    return arrays


def _array(name: str, values: Array) -> Any:
    def legible(string: object) -> str:
        return text.encode(str(string)).decode(errors="replace")

    if values.dtype.kind in "iuf":
        array = _vtk("util.numpy_support").numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    else:
        array = _vtk("vtkCommonCore").vtkStringArray()
        for value in values:
            array.InsertNextValue(legible(value))
    array.SetName(re.sub('[<>&"\x00-\x1f]', "_", legible(name)))  # VTK does not escape names
    return array


def vtu_bytes(mesh: Mesh, colors: Integers | None) -> bytes:
    """The input's own grid, or else a quad for each cell, with a `color` cell array."""
    grid = _vtk("vtkCommonDataModel").vtkUnstructuredGrid()
    grid.ShallowCopy(_new_grid(mesh) if mesh.grid is None else mesh.grid)
    if colors is not None:
        grid.GetCellData().AddArray(_array("color", colors.astype(np.int32)))
        grid.GetCellData().SetActiveScalars("color")
    writer = _vtk("vtkIOXML").vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetDataModeToBinary()
    writer.WriteToOutputStringOn()
    if not writer.Write():
        raise InputError("VTK could not write this mesh")
    output = writer.GetOutputString()
    return output if isinstance(output, bytes) else text.encode(output)
