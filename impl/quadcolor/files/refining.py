"""The data of a mesh after balancing. A piece takes its cell's values, but never its location."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from quadcolor.engine import Array
from quadcolor.errors import InputError, in_words, notice, without_notices
from quadcolor.files import cells, columns
from quadcolor.files.mesh import Mesh
from quadcolor.files.table import Table, simplified
from quadcolor.geometry.frame import Frame
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree


def refined(mesh: Mesh, fine: Quadtree, origin: Integers) -> Mesh:
    """`origin` has the row that each piece came from. Colors are not kept."""
    new = replace(mesh, tree=fine, lines=None, cells=None, outlines=None, coarse=(mesh, origin))
    new = replace(new, arrays=dict(_arrays(mesh, fine, origin)))
    return _with_table(mesh, new, origin) if mesh.table else new


def _measures(tree: Quadtree, frame: Frame | None) -> Iterator[Array]:
    """All that an array might say about where its cells are."""
    root_side = 2 ** (tree.level - tree.root_level)
    yield from (tree.x, tree.y, tree.x % root_side, tree.y % root_side)
    if frame:
        corners = frame._replace(shrunk_to=1).corners(tree)
        left, bottom, right, top = frame.boxes(tree)
        center, width, height = corners.mean(axis=1), right - left, top - bottom
        yield from (center, *center.T, *corners.min(axis=1).T, *corners.max(axis=1).T)
        yield from (width, height, width * height)


def _relocated(name: str, values: Array, mesh: Mesh, fine: Quadtree) -> Array | None:
    """The array for the new cells, if its values show what it measures."""
    if values.dtype.kind not in "iuf" or len(values) == 0:
        return None
    if columns.is_level(name):
        offset = values.reshape(len(values), -1) - mesh.tree.level[:, None]
        is_level = values.ndim == 1 and np.ptp(offset) == 0 and offset[0, 0] % 1 == 0
        return (fine.level + offset[0, 0]).astype(values.dtype) if is_level else None
    frame = None if name in columns.LEAVES else mesh.frame  # else a bare x is the user's own
    for old, new in zip(_measures(mesh.tree, frame), _measures(fine, frame), strict=True):
        if old.shape == values.shape and np.allclose(values, old, 1e-7, 1e-6 * np.ptp(old)):
            return new.astype(
                values.dtype if old.dtype.kind != "f" or values.dtype.kind == "f" else float
            )
    return None


def _arrays(mesh: Mesh, fine: Quadtree, origin: Integers) -> Iterator[tuple[str, Array]]:
    for name, values in mesh.arrays.items():
        if simplified(name) == "color" and values.ndim == 1 and values.dtype.kind in "iu":
            continue
        if len(fine) == len(mesh.tree) or not columns.is_location(name):
            yield name, values[origin]
        elif (found := _relocated(name, values, mesh, fine)) is not None:
            yield name, found
        else:
            notice(
                f"{name} is kept as data: each new cell has the value of the cell that it was in"
            )
            yield name, values[origin]


def _with_table(mesh: Mesh, new: Mesh, origin: Integers) -> Mesh:
    table, fine = mesh.as_table(), new.tree
    located = mesh.locate(fine) if mesh.locate else {}
    is_new = (fine.level != mesh.tree.level[origin]).tolist()
    names = list(enumerate(table.header))
    stale = [
        k
        for k, name in names
        if any(is_new) and k not in located and k not in mesh.key and columns.is_location(name)
    ]
    if stale:
        dropped = in_words([table.header[k] for k in stale])
        notice(f"{dropped}: would be wrong for the new cells, so left out")
    kept = [
        k
        for k, _ in names
        if k not in stale and not (k == table.find("color") and table.holds_colors(k))
    ]
    old_rows = (table.rows[row] for row in origin.tolist())
    rows = [
        [located[k][row] if is_new[row] and k in located else old[k] for k in kept]
        for row, old in enumerate(old_rows)
    ]
    header, key = [table.header[k] for k in kept], [kept.index(k) for k in mesh.key]
    result = Table.from_rows(header, rows)
    if mesh.frame and any(is_new) and not _reads_back(result, fine):
        notice("the coordinates alone would not give these squares again, so level,x,y are added")
        header = [*columns.LEAVES, *columns.apart_from_keys(header)]
        result = Table.from_rows(header, [[*s, *row] for s, row in zip(fine, rows, strict=True)])
        key = [0, 1, 2]
    return replace(new, table=result, key=key)


def _reads_back(table: Table, tree: Quadtree) -> bool:
    with suppress(InputError), without_notices():
        return cells.read_cells(table.to_bytes(), None).tree == tree
    return False
