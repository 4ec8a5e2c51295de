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
    to_numpy,
    to_vtk,
    vtk,
)
from quadcolor.files.vtk.shaping import Shape, shapes
from quadcolor.geometry.labeled import labels_of
from quadcolor.integers import Array, Integers

NO_COLOR = -1


def _for_each_cell(shape: Shape, values: Array, others: Array | int) -> Array:
    """Values for the rows, among those of the cells that are no rows."""
    full = np.array(np.broadcast_to(others, (len(shape.sources), *values.shape[1:])), values.dtype)
    full[shape.rows] = values
    return full


def _copy_data(grid: Any, mesh: Mesh, shape: Shape) -> None:
    """The input grid's data. Each cell takes that of the cell that it comes from."""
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
    """Its columns or arrays, and level,x,y where it has no table and no such names."""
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
    """The first shape that reads back, with its squares beside it if that takes them."""
    for shape in shapes(mesh):
        grid = grid_of(shape.cells)
        if mesh.grid is not None:
            _copy_data(grid, mesh, shape)
        _note_scale(grid, mesh)
        if not _reads_back(grid, mesh, shape):
            grid.GetCellData().AddArray(
                to_vtk(LABELS, _for_each_cell(shape, labels_of(mesh.tree), -1))
            )
            if not _reads_back(grid, mesh, shape):
                continue
        if shape.remark:
            notice(shape.remark)
        free = names.ArrayNames(map(name_of, arrays_of(grid.GetCellData())))
        for name, values in _own_arrays(mesh):
            grid.GetCellData().AddArray(
                to_vtk(free.usable(name), _for_each_cell(shape, values, -1))
            )
        if mesh.grid is not None and (
            lost := list(map(name_of, arrays_of(mesh.grid.GetPointData())))
        ):
            notice(f"the new points would have no {in_words(lost)}, so that point data is left out")
        return grid, shape
    raise InputError(
        "double precision cannot tell the smallest cells' sides apart, so they cannot be written "
        "to a .vtu file; write .csv or .npy instead"
    )


def _note_scale(grid: Any, mesh: Mesh) -> None:
    if mesh.frame and mesh.frame.shrunk_to < 1:
        grid.GetFieldData().AddArray(to_vtk(SCALE, np.array([mesh.frame.shrunk_to])))


def _same_grid(mesh: Mesh) -> tuple[Any, Shape]:
    """The input's own, whole."""
    grid = mesh.grid
    shape = next(shapes(mesh))
    for name in (mesh.coarse[0].arrays.keys() - mesh.arrays.keys()) if mesh.coarse else ():
        grid.GetCellData().RemoveArray(name)
    if mesh.frame and mesh.frame.shrunk_to < 1 and not _reads_back(grid, mesh, shape):
        _note_scale(grid, mesh)
    return grid, shape


def _are_colors(values: Array) -> bool:
    spelled = map(str, set(values.ravel().tolist()))
    return values.ndim == 1 and all(re.fullmatch(r"-?\d+(\.0)?", each) for each in spelled)


def vtu_bytes(mesh: Mesh, colors: Integers | None, blocks: Integers | None) -> bytes:
    """The input's own grid, or else one made for it, with the cell arrays `block` and `color`."""
    return isolation.call(VTK, _write_in_child, mesh, colors, blocks)


def _write_in_child(mesh: Mesh, colors: Integers | None, blocks: Integers | None) -> bytes:
    if mesh.grid is not None:
        with holding_notices():  # they were told when it was read
            mesh = replace(mesh, grid=loading.load(mesh.grid))
    is_whole = mesh.grid is not None and (
        not mesh.coarse or len(mesh.coarse[0].tree) == len(mesh.tree)
    )
    grid, shape = _same_grid(mesh) if is_whole else _new_grid(mesh)
    if blocks is not None:
        arrays = list(arrays_of(grid.GetCellData()))
        for array, name in zip(arrays, making_way_for_blocks([*map(name_of, arrays)]), strict=True):
            array.SetName(text.encode(name))
        grid.GetCellData().AddArray(to_vtk("block", _for_each_cell(shape, blocks, NO_COLOR)))
    if colors is not None:
        old = grid.GetCellData().GetAbstractArray("color")
        if old and not _are_colors(to_numpy(old)):
            notice("the array color holds no colors, and is replaced")
        narrow = colors.astype(np.int32) if colors.max(initial=0) < 2**31 else colors
        grid.GetCellData().AddArray(to_vtk("color", _for_each_cell(shape, narrow, NO_COLOR)))
        grid.GetCellData().SetActiveScalars("color")
    writer = vtk("vtkIOXML").vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetDataModeToBinary()
    writer.WriteToOutputStringOn()
    stand_ins = names.StandIns(grid)
    if not writer.Write():
        raise InputError("VTK could not write this mesh")
    return text.encode(stand_ins.replaced_in(text.as_text(writer.GetOutputString())))
