"""The TreeMesh of SimPEG's discretize: live, as JSON, and as a UBC .msh file. All end y up."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError
from quadcolor.files import text
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.text_tables.lines import say_left_out
from quadcolor.geometry.frame import Axis, Frame, Ruler
from quadcolor.geometry.polygons import LARGEST
from quadcolor.geometry.recovery import with_largest_roots
from quadcolor.integers import Integers, integer_columns
from quadcolor.quadtree import Quadtree

OCTREE = "this is a 3-D mesh, an octree, and quadcolor colors only 2-D ones"
UBC_HEADER = ("nx ny", "the top left corner", "dx dy", "the number of cells")


def from_discretize(mesh: Any) -> Quadtree:
    """Take the cells of a mesh from SimPEG's discretize.

    Parameters:
        mesh: A 2-D `discretize.TreeMesh`.

    Returns:
        A `Quadtree` with a row for each cell, in the mesh's own order.

    Raises:
        InputError: The mesh is not a 2-D `TreeMesh`.

    Example:
        >>> import discretize
        >>> mesh = discretize.TreeMesh([4, 4], diagonal_balance=False)
        >>> mesh.refine(1)
        >>> len(from_discretize(mesh))
        4
    """
    if not hasattr(mesh, "to_dict"):
        raise InputError(f"a discretize TreeMesh is needed, not {type(mesh).__name__}")
    if not getattr(mesh, "finalized", True):
        raise InputError("the TreeMesh is not finalized")
    return _from_dict(mesh.to_dict()).tree


def read_json(documents: list[Any]) -> Mesh:
    """The file that `TreeMesh.save` writes."""
    if len(documents) != 1:
        raise InputError(f"it holds {len(documents)} JSON texts, where a TreeMesh is one")
    with naming_cells(None):
        return _from_dict(documents[0])


def _from_dict(content: Any) -> Mesh:
    kind = content.get("__class__") if isinstance(content, Mapping) else None
    if kind != "TreeMesh":
        raise InputError(f"it is {f'a {kind}, ' if kind else ''}not a discretize TreeMesh")
    try:
        widths = [np.array(h, np.float64).reshape(len(h)) for h in content["h"]]
        origin = [float(start) for start in content.get("origin", content.get("x0", [0, 0]))]
        centers, levels = (content["cell_state"][key] for key in ("indexes", "levels"))
        across, up = ([center[axis] for center in centers] for axis in (0, 1))
    except (KeyError, IndexError, TypeError, ValueError, OverflowError) as error:
        raise InputError(f"the TreeMesh lacks a valid h, origin or cell_state: {error!r}") from None
    if len(widths) != 2 or len(origin) != 2:
        raise InputError(OCTREE if len(widths) == 3 else "h and origin must have two axes each")
    if not (np.abs([*origin, *widths[0], *widths[1]]) < LARGEST).all():
        raise InputError("h and origin must be usable coordinates")
    nx, ny = map(len, widths)
    x, y, level = integer_columns(x=across, y=up, level=levels)
    finest = min(nx, ny).bit_length() - 1 + (nx != ny)
    if (bad := (level < 0) | (level > finest)).any():
        row = int(bad.argmax())
        raise InputError(f"level is {level[row]}, but must be from 0 to {finest}", [row])
    size = 1 << (finest - level)  # the centers are in halves of the finest cell
    tree, depth = _on_grid(2 * nx, 2 * ny, x - size, y - size, 2 * size)
    nodes = (start + np.append(0, np.cumsum(h)) for start, h in zip(origin, widths, strict=True))
    in_x, in_y = (Ruler(np.arange(len(axis)) << MAX_LEVEL - depth + 1, axis) for axis in nodes)
    is_turned = content.get("orientation") not in (None, [[1, 0], [0, 1]])
    return Mesh(tree, frame=Frame(in_x, in_y), unread=["the orientation"] * is_turned)


def _on_grid(nx: int, ny: int, x: Integers, y: Integers, size: Integers) -> tuple[Quadtree, int]:
    """Squares given by corner and size on a grid of nx by ny, and the level of one grid cell."""
    depth = (max(nx, ny) - 1).bit_length()
    faults = {
        "its size is not a power of two": (size <= 0) | (size & (size - 1) != 0),
        "it lies outside the grid": (x < 0) | (y < 0) | (x > nx - size) | (y > ny - size),
        "it does not start at a multiple of its size": (x | y) & (size - 1) != 0,
    }
    for problem, bad in faults.items():
        if bad.any():
            raise InputError(f"this is no quadtree cell: {problem}", [int(bad.argmax())])
    level = depth - np.bitwise_count(size - 1).astype(np.int64)
    return with_largest_roots(Quadtree.from_leaves(level, x // size, y // size)), depth


def _ubc_rows(data: bytes) -> list[tuple[int, list[str]]]:
    """The fields of each line that has any, from the first that starts with a number."""
    lines = enumerate(text.decode(data).splitlines(), 1)
    fields = ((k, re.split("[!#]", line)[0].replace(";", " ").split()) for k, line in lines)
    rows = [(k, row) for k, row in fields if row]
    titles = next((k for k, (_, row) in enumerate(rows) if text.is_number(row[0])), len(rows))
    return rows[titles:]


def looks_like_ubc(data: bytes) -> bool:
    """Three lines with a number for each axis, then a count, then a cell."""
    rows = [row for _, row in _ubc_rows(data[:4096])]
    is_numeric = all(text.is_number(field) for row in rows[:4] for field in row)
    return is_numeric and list(map(len, rows[:5])) in ([2, 2, 2, 1, 3], [3, 3, 3, 1, 4])


def read_ubc(data: bytes) -> Mesh:
    """The file that `TreeMesh.write_UBC` writes: its cells count from 1, and y points down."""
    rows = _ubc_rows(data)
    if len(rows) < 4:
        raise InputError(f"a UBC mesh starts with four lines: {', '.join(UBC_HEADER)}")
    if [len(row) for _, row in rows[:4]] == [3, 3, 3, 1]:
        raise InputError(OCTREE)
    for k, (line, row) in enumerate(rows):
        width, meaning = ((2, 2, 2, 1)[k], UBC_HEADER[k]) if k < 4 else (3, "ix iy size")
        if len(row) != width:
            raise InputError(f"line {line}: expected {meaning}, not {' '.join(row)[:60]!r}")

    def header(k: int, parse: Any) -> Any:
        with naming_cells(np.full(2, rows[k][0])):
            return parse(UBC_HEADER[k], rows[k][1])

    (nx, ny) = header(0, text.integers)
    (count,) = header(3, text.integers)
    (left, top) = header(1, text.reals)
    (dx, dy) = header(2, text.reals)
    if not (max(abs(left), abs(top), abs(dx), abs(dy)) < LARGEST and dx != 0 != dy):
        raise InputError(
            f"lines {rows[1][0]} and {rows[2][0]}: these are no usable corner and widths"
        )
    if not 0 < min(nx, ny) <= max(nx, ny) <= 2**MAX_LEVEL:
        raise InputError(f"line {rows[0][0]}: nx and ny must be from 1 to 2**{MAX_LEVEL}")
    if count != len(rows) - 4:
        raise InputError(
            f"line {rows[3][0]}: it promises {count:,} cells, but has {len(rows) - 4:,}"
        )
    lines = np.array([line for line, _ in rows[4:]], np.int64)
    with naming_cells(lines):
        ix, iy, size = (
            np.array(text.integers(name, [row[k] for _, row in rows[4:]]), np.int64)
            for k, name in enumerate(("ix", "iy", "size"))
        )
        tree, depth = _on_grid(nx, ny, ix - 1, ny - (iy - 1) - size, size)
    with_text = {
        k for k, line in enumerate(text.decode(data).splitlines(), 1) if line.strip(text.BLANKS)
    }
    say_left_out(sorted(with_text - {line for line, _ in rows}))
    frame = Frame(Axis(left, dx * 2**depth), Axis(top - ny * dy, dy * 2**depth))
    return Mesh(tree, lines, frame=frame)
