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
    """The input's own cells."""
    if mesh.grid is not None:
        return cells_of(mesh.grid)
    if mesh.outlines is None:
        return None
    points, sizes, single = mesh.outlines()
    spatial = np.insert(points.astype(np.float32) if single else points, 2, 0, axis=1)
    return Cells(spatial, np.where(sizes == 4, QUAD, POLYGON), sizes, np.arange(len(points)))


def _with_quads(given: Cells, sources: Integers, is_new: np.ndarray, corners: np.ndarray) -> Cells:
    """The cells `sources`, of which the new ones are quads on these corners instead."""
    sizes = np.where(is_new, 4, given.sizes[sources])
    is_old = ~is_new
    ids = np.empty(sizes.sum(), np.int64)
    ids[np.repeat(is_old, sizes)] = given.corners_of(sources[is_old])
    ids[np.repeat(is_new, sizes)] = len(given.points) + np.arange(4 * len(corners))
    points = np.concatenate((given.points, corners.reshape(-1, 3)))
    return Cells(points, np.where(is_new, QUAD, given.types[sources]), sizes, ids)


def shapes(mesh: Mesh) -> Iterator[Shape]:
    """The ways to write a mesh, the most faithful first."""
    count = len(mesh.tree)
    frame = mesh.frame or (TILES if mesh.is_tiles else Frame())
    coarse, origin = mesh.coarse or (mesh, np.arange(count))
    given = _given(replace(coarse, grid=mesh.grid))
    if given is None:
        types = np.full(count, QUAD)
        sizes = np.full(count, 4)
        quads = Cells(frame.corners(mesh.tree).reshape(-1, 3), types, sizes, np.arange(4 * count))
        yield Shape(quads, np.arange(count), origin)
        return
    own = np.arange(len(coarse.tree))
    if coarse.grid is not None and coarse.cells is not None:
        own = coarse.cells
    pieces = np.ones(len(given.types), np.int64)
    pieces[own] = np.bincount(origin, minlength=len(own))
    sources = np.repeat(np.arange(len(pieces)), pieces)
    rows = np.flatnonzero(np.isin(sources, own))
    is_new = pieces[sources] > 1
    if not is_new.any():
        yield Shape(given, rows, sources)
    corners = frame.corners(mesh.tree)
    if is_new.any():
        yield Shape(_with_quads(given, sources, is_new, corners[is_new[rows]]), rows, sources)
    is_new[rows] = True
    remark = "the cells as given would not read back as these squares, so they are put on a grid"
    yield Shape(_with_quads(given, sources, is_new, corners), rows, sources, remark)
