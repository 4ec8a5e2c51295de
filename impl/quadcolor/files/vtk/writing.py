"""Write a .vtu file that has been seen to read back as the same squares."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from quadcolor.errors import InputError, holding_notices, in_words, notice
from quadcolor.files import isolation, text
from quadcolor.files.columns import LEAVES, QUADKEYS
from quadcolor.files.mesh import Mesh
from quadcolor.files.table import Table, making_way_for_blocks, simplified
from quadcolor.files.text_tables.names import meanings
from quadcolor.files.vtk import loading, names, reading
from quadcolor.files.vtk.library import (
    LABELS,
    SCALE,
    VTK,
    arrays_of,
    grid_of,
    name_of,
    names_in,
    to_numpy,
    to_vtk,
    vtk,
)
from quadcolor.files.vtk.shaping import Shape, shapes
from quadcolor.geometry.labeled import labels_of
from quadcolor.integers import Array, Integers

NO_VALUE = -1  # for a cell that is no row, such as a line or a ghost


def _for_each_cell(shape: Shape, values: Array, others: Array | int) -> Array:
    """Give each cell a value: its row's if it is a row, and otherwise one of `others`."""
    full = np.array(np.broadcast_to(others, (len(shape.sources), *values.shape[1:])), values.dtype)
    full[shape.rows] = values
    return full


def _copy_data(grid: Any, mesh: Mesh, shape: Shape) -> None:
    """Copy the input grid's data. Each cell takes that of the cell that it comes from."""
    old = mesh.grid.GetCellData()
    data = grid.GetCellData()
    grid.GetFieldData().ShallowCopy(mesh.grid.GetFieldData())
    for array in arrays_of(old):
        if (name := name_of(array)) in mesh.arrays:
            values = _for_each_cell(shape, mesh.arrays[name], to_numpy(array)[shape.sources])
            data.AddArray(new := to_vtk(name, values))
            new.CopyComponentNames(array)
    for role in range(old.NUM_ATTRIBUTES):
        if array := old.GetAbstractAttribute(role):
            data.SetActiveAttribute(array.GetName(), role)


def _columns(table: Table, key: list[int]) -> Iterator[tuple[str, Array]]:
    """Yield each column with its name. A quadkey stays text, though it looks like a number."""
    for k, meaning in enumerate(meanings(table.header)):
        if meaning in QUADKEYS:
            yield table.header[k], np.array(table.column(k), object)
        else:
            yield table.header[k], table.typed(k, is_number=k in key)


def _own_arrays(mesh: Mesh) -> list[tuple[str, Array]]:
    """List a mesh's columns or arrays. With no table and no such names, level,x,y are added."""
    if mesh.table:
        return list(_columns(mesh.table, mesh.key))
    squares = zip(LEAVES, (mesh.tree.level, mesh.tree.x, mesh.tree.y), strict=True)
    own = [] if mesh.grid is not None else list(mesh.arrays.items())
    return own if set(LEAVES) & set(map(simplified, mesh.arrays)) else [*own, *squares]


def _reads_back(grid: Any, mesh: Mesh, shape: Shape) -> bool:
    with suppress(InputError), holding_notices():
        tree, _, cells = reading.place(grid)
        has_roots = not mesh.frame and mesh.tree.root_level > 0
        is_same = tree == mesh.tree and (not has_roots or tree.root_level == mesh.tree.root_level)
        return is_same and (cells is None or np.array_equal(cells, shape.rows))
    return False


def _new_grid(mesh: Mesh) -> tuple[Any, Shape]:
    """Build a grid in the first shape that reads back as the same squares."""
    for shape in shapes(mesh):
        if (grid := _grid_that_reads_back(mesh, shape)) is not None:
            if shape.remark:
                notice(shape.remark)
            _add_own_arrays(grid, mesh, shape)
            _say_if_point_data_is_lost(mesh)
            return grid, shape
    raise InputError(
        "double precision cannot tell the smallest cells' sides apart, so they cannot be written "
        "to a .vtu file; write .csv or .npy instead"
    )


def _grid_that_reads_back(mesh: Mesh, shape: Shape) -> Any:
    """Try the geometry alone, and then with the squares stored beside it. None if both fail."""
    grid = grid_of(shape.cells)
    if mesh.grid is not None:
        _copy_data(grid, mesh, shape)
    _note_scale(grid, mesh)
    if _reads_back(grid, mesh, shape):
        return grid
    _add_array(grid, LABELS, labels_of(mesh.tree), shape)
    return grid if _reads_back(grid, mesh, shape) else None


def _add_array(grid: Any, name: str, values: Array, shape: Shape) -> None:
    grid.GetCellData().AddArray(to_vtk(name, _for_each_cell(shape, values, NO_VALUE)))


def _add_own_arrays(grid: Any, mesh: Mesh, shape: Shape) -> None:
    free = names.ArrayNames(names_in(grid.GetCellData()))
    for name, values in _own_arrays(mesh):
        _add_array(grid, free.usable(name), values, shape)


def _say_if_point_data_is_lost(mesh: Mesh) -> None:
    if mesh.grid is not None and (lost := names_in(mesh.grid.GetPointData())):
        notice(f"the new points would have no {in_words(lost)}, so that point data is left out")


def _note_scale(grid: Any, mesh: Mesh) -> None:
    if mesh.frame and mesh.frame.shrunk_to < 1:
        grid.GetFieldData().AddArray(to_vtk(SCALE, np.array([mesh.frame.shrunk_to])))


def _same_grid(mesh: Mesh) -> tuple[Any, Shape]:
    """Keep the input's own grid whole, but for any colors that balancing has dropped."""
    grid = mesh.grid
    shape = next(shapes(mesh))
    if mesh.coarse:
        for name in mesh.coarse[0].arrays.keys() - mesh.arrays.keys():
            grid.GetCellData().RemoveArray(name)
    if mesh.frame and mesh.frame.shrunk_to < 1 and not _reads_back(grid, mesh, shape):
        _note_scale(grid, mesh)
    return grid, shape


def _are_colors(values: Array) -> bool:
    spelled = map(str, set(values.ravel().tolist()))
    return values.ndim == 1 and all(re.fullmatch(r"-?\d+(\.0)?", each) for each in spelled)


def vtu_bytes(mesh: Mesh, colors: Integers | None, blocks: Integers | None) -> bytes:
    """Write the input's own grid, or else a new one, with the cell arrays `block` and `color`."""
    return isolation.call(VTK, _write_in_child, mesh, colors, blocks)


def _write_in_child(mesh: Mesh, colors: Integers | None, blocks: Integers | None) -> bytes:
    if mesh.grid is not None:
        with holding_notices():  # they were told when it was read
            mesh = replace(mesh, grid=loading.load(mesh.grid))
    is_split = mesh.coarse is not None and len(mesh.coarse[0].tree) < len(mesh.tree)
    grid, shape = _new_grid(mesh) if mesh.grid is None or is_split else _same_grid(mesh)
    if blocks is not None:
        _add_blocks(grid, blocks, shape)
    if colors is not None:
        _add_colors(grid, colors, shape)
    return _as_xml(grid)


def _add_blocks(grid: Any, blocks: Integers, shape: Shape) -> None:
    data = grid.GetCellData()
    for array, name in zip(arrays_of(data), making_way_for_blocks(names_in(data)), strict=True):
        array.SetName(text.encode(name))
    _add_array(grid, "block", blocks, shape)


def _add_colors(grid: Any, colors: Integers, shape: Shape) -> None:
    old = grid.GetCellData().GetAbstractArray("color")
    if old and not _are_colors(to_numpy(old)):
        notice("the array color holds no colors, and is replaced")
    fit_32_bits = colors.max(initial=0) < 2**31
    _add_array(grid, "color", colors.astype(np.int32) if fit_32_bits else colors, shape)
    grid.GetCellData().SetActiveScalars("color")


def _as_xml(grid: Any) -> bytes:
    writer = vtk("vtkIOXML").vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetDataModeToBinary()
    writer.WriteToOutputStringOn()
    stand_ins = names.StandIns(grid)
    if not writer.Write():
        raise InputError("VTK could not write this mesh")
    return text.encode(stand_ins.replaced_in(text.as_text(writer.GetOutputString())))
