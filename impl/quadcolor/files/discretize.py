"""The TreeMesh of SimPEG's discretize: as an object, or saved as JSON. Its y points up."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.geometry.frame import Frame, Ruler
from quadcolor.geometry.polygons import LARGEST
from quadcolor.geometry.recovery import with_largest_roots
from quadcolor.integers import Integers, integer_columns
from quadcolor.quadtree import Quadtree

OCTREE = "this is a 3-D mesh, an octree, and quadcolor colors only 2-D ones"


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
    """Read the file that `TreeMesh.save` writes."""
    if len(documents) != 1:
        raise InputError(f"it holds {len(documents)} JSON texts, where a TreeMesh is one")
    with naming_cells(None):
        return _from_dict(documents[0])


def _from_dict(content: Any) -> Mesh:
    kind = content.get("__class__") if isinstance(content, Mapping) else None
    if kind != "TreeMesh":
        what_it_is = f"a {kind}, " if kind else ""
        raise InputError(f"it is {what_it_is}not a discretize TreeMesh")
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
    finest = min(nx, ny).bit_length() - 1
    if nx != ny:  # the grid is then several roots, which discretize counts as level 1
        finest += 1
    if (bad := (level < 0) | (level > finest)).any():
        row = int(bad.argmax())
        raise InputError(f"level is {level[row]}, but must be from 0 to {finest}", [row])
    size = 1 << (finest - level)  # the centers are in halves of the finest cell
    tree, depth = tree_on_grid(2 * nx, 2 * ny, x - size, y - size, 2 * size)
    nodes = (start + np.append(0, np.cumsum(h)) for start, h in zip(origin, widths, strict=True))
    in_x, in_y = (Ruler(np.arange(len(axis)) << MAX_LEVEL - depth + 1, axis) for axis in nodes)
    is_turned = content.get("orientation") not in (None, [[1, 0], [0, 1]])
    return Mesh(tree, frame=Frame(in_x, in_y), unread=["the orientation"] if is_turned else [])


def tree_on_grid(
    nx: int, ny: int, x: Integers, y: Integers, size: Integers
) -> tuple[Quadtree, int]:
    """Make a tree of corners and sizes on a grid of nx by ny. Give the level of a grid cell too."""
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
