"""Load VTK's modules, and pass between its objects and NumPy's. Only the child process does."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from quadcolor.errors import optional
from quadcolor.files import isolation, text
from quadcolor.integers import Array, Integers

VTK = isolation.Library("vtkmodules", "a VTK file", "vtk", "vtkmodules.vtkCommonDataModel")
POLYGON = 7
PIXEL = 8
QUAD = 9
LABELS = "quadcolor_square"  # a cell array
SCALE = "quadcolor_scale"  # field data


def vtk(module: str) -> Any:
    """Import one of VTK's modules."""
    return optional(f"vtkmodules.{module}", VTK.feature, VTK.extra)


def arrays_of(data: Any) -> Iterator[Any]:
    """Go through the arrays of some cell, point or field data."""
    return map(data.GetAbstractArray, range(data.GetNumberOfArrays()))


def name_of(array: Any) -> str:
    """Give an array's name as text, whatever its bytes."""
    return text.as_text(array.GetName() or "")


def names_in(data: Any) -> list[str]:
    """List the names of the arrays in some cell, point or field data."""
    return list(map(name_of, arrays_of(data)))


def to_numpy(array: Any) -> Array:
    """Give the values of one of VTK's arrays. Text becomes an array of objects."""
    if array.IsNumeric() and not array.IsA("vtkBitArray"):
        return np.asarray(vtk("util.numpy_support").vtk_to_numpy(array))
    values = map(array.GetValue, range(array.GetNumberOfValues()))
    flat = np.array([text.decode(v) if isinstance(v, bytes) else v for v in values], object)
    return flat.reshape(-1, width) if (width := array.GetNumberOfComponents()) > 1 else flat


def to_vtk(name: str, values: Array) -> Any:
    """Make one of VTK's arrays: of numbers if it can hold these, and otherwise of text."""
    if values.dtype.kind == "b":
        values = values.astype(np.uint8)
    if values.dtype == np.float16:
        values = values.astype(np.float32)
    if values.ndim > 2:
        values = values.reshape(len(values), -1)
    if values.dtype.kind in "iuf" and values.dtype.itemsize <= 8:
        native = np.ascontiguousarray(values, values.dtype.newbyteorder("="))
        array = vtk("util.numpy_support").numpy_to_vtk(native, deep=True)
    else:
        array = vtk("vtkCommonCore").vtkStringArray()
        array.SetNumberOfComponents(values.shape[1] if values.ndim > 1 else 1)
        texts = [text.encode(text.as_text(value)) for value in values.ravel()]
        if any(b"\0" in each for each in texts):
            text.say_nul_is_replaced([name], ".vtu")
        for each in texts:
            array.InsertNextValue(text.without_nul(each))
    array.SetName(text.encode(name))
    return array


class Cells(NamedTuple):
    """The geometry of an unstructured grid."""

    points: Array
    types: Array
    sizes: Integers
    corners: Integers  # the points of each cell in turn

    def corners_of(self, cells: Integers, sizes: Integers | None = None) -> Integers:
        """List the points of some cells in turn, or only the first `sizes` points of each."""
        sizes = self.sizes[cells] if sizes is None else sizes
        shift = (np.cumsum(self.sizes) - self.sizes)[cells] - (np.cumsum(sizes) - sizes)
        return np.asarray(self.corners[np.repeat(shift, sizes) + np.arange(sizes.sum())])


def cells_of(grid: Any) -> Cells:
    """Give a view of a grid's geometry."""
    if grid.GetNumberOfCells() == 0:
        return Cells(np.zeros((0, 3)), *np.zeros((3, 0), np.int64))
    try:
        types = grid.GetCellTypes()
    except TypeError:  # before VTK 9.6
        types = grid.GetCellTypesArray()
    lists = grid.GetCells()
    points = to_numpy(grid.GetPoints().GetData()) if grid.GetPoints() else np.zeros((0, 3))
    sizes = np.diff(to_numpy(lists.GetOffsetsArray())).astype(np.int64)
    return Cells(points, to_numpy(types), sizes, to_numpy(lists.GetConnectivityArray()))


def grid_of(cells: Cells) -> Any:
    """Make a grid with this geometry, and no data."""
    model = vtk("vtkCommonDataModel")
    support = vtk("util.numpy_support")
    points = vtk("vtkCommonCore").vtkPoints()
    lists = model.vtkCellArray()
    grid = model.vtkUnstructuredGrid()
    points.SetData(to_vtk("Points", cells.points))
    columns = np.append(0, np.cumsum(cells.sizes)), cells.corners
    lists.SetData(*(support.numpy_to_vtkIdTypeArray(c.astype(np.int64), True) for c in columns))
    grid.SetPoints(points)
    grid.SetCells(to_vtk("types", cells.types.astype(np.uint8)), lists)
    return grid
