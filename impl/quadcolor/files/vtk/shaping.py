"""The geometry of an output: the user's own cells wherever they are unchanged, and new quads."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from quadcolor.files.mesh import Mesh
from quadcolor.files.vtk.library import POLYGON, QUAD, Cells, cells_of
from quadcolor.geometry.frame import Axis, Frame
from quadcolor.integers import Integers

TILES = Frame(y=Axis(1.0, -1.0))  # north is up, as in their picture


class Shape(NamedTuple):
    """Some cells, the one that each row is, and the input's cell that each one comes from."""

    cells: Cells
    rows: Integers
    sources: Integers
    remark: str = ""


def _given(mesh: Mesh) -> Cells | None:
    """Give the input's own cells, if it had any in real coordinates."""
    if mesh.grid is not None:
        return cells_of(mesh.grid)
    if mesh.outlines is None:
        return None
    points, sizes, single = mesh.outlines()
    spatial = np.insert(points.astype(np.float32) if single else points, 2, 0, axis=1)
    return Cells(spatial, np.where(sizes == 4, QUAD, POLYGON), sizes, np.arange(len(points)))


def _with_quads(given: Cells, sources: Integers, is_new: np.ndarray, corners: np.ndarray) -> Cells:
    """Copy the cells `sources`, but make each one that `is_new` a quad on the next `corners`."""
    sizes = np.where(is_new, 4, given.sizes[sources])
    is_old = ~is_new
    ids = np.empty(sizes.sum(), np.int64)
    ids[np.repeat(is_old, sizes)] = given.corners_of(sources[is_old])
    ids[np.repeat(is_new, sizes)] = len(given.points) + np.arange(4 * len(corners))
    points = np.concatenate((given.points, corners.reshape(-1, 3)))
    return Cells(points, np.where(is_new, QUAD, given.types[sources]), sizes, ids)


def shapes(mesh: Mesh) -> Iterator[Shape]:
    """Yield the ways to write a mesh, the most faithful first."""
    frame = mesh.frame or (TILES if mesh.is_tiles else Frame())
    coarse, origin = mesh.coarse or (mesh, np.arange(len(mesh.tree)))
    given = _given(replace(coarse, grid=mesh.grid))
    if given is None:
        yield Shape(_quads(frame.corners(mesh.tree)), np.arange(len(mesh.tree)), origin)
        return
    rows, sources, is_new = _after_splitting(given, coarse, origin)
    if is_new.any():
        new_corners = frame.corners(mesh.tree)[is_new[rows]]
        yield Shape(_with_quads(given, sources, is_new, new_corners), rows, sources)
    else:
        yield Shape(given, rows, sources)
    is_new[rows] = True
    remark = "the cells as given would not read back as these squares, so they are put on a grid"
    yield Shape(
        _with_quads(given, sources, is_new, frame.corners(mesh.tree)), rows, sources, remark
    )


def _quads(corners: np.ndarray) -> Cells:
    count = len(corners)
    return Cells(
        corners.reshape(-1, 3), np.full(count, QUAD), np.full(count, 4), np.arange(4 * count)
    )


def _after_splitting(
    given: Cells, coarse: Mesh, origin: Integers
) -> tuple[Integers, Integers, np.ndarray]:
    """Let pieces take each split cell's place. Give `rows` and `sources`, and mark the pieces."""
    coarse_rows = np.arange(len(coarse.tree))
    if coarse.grid is not None and coarse.cells is not None:
        coarse_rows = coarse.cells
    pieces = np.ones(len(given.types), np.int64)
    pieces[coarse_rows] = np.bincount(origin, minlength=len(coarse_rows))
    sources = np.repeat(np.arange(len(pieces)), pieces)
    return np.flatnonzero(np.isin(sources, coarse_rows)), sources, pieces[sources] > 1
