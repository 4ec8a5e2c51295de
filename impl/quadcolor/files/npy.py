"""NumPy's .npy files. Pickles are never loaded."""

import io
import math
from contextlib import suppress

import numpy as np
from numpy.lib import format as npy

from quadcolor.boxes import as_outlines, recover_boxes
from quadcolor.engine import Array
from quadcolor.errors import InputError, notice, without_notices
from quadcolor.files.columns import BOXES, LEAVES
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.table import simplified
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree

MAGIC = b"\x93NUMPY"


def _load(data: bytes) -> Array:
    stream = io.BytesIO(data)
    try:
        first = npy.read_magic(stream) == (1, 0)
        shape, _, dtype = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(
            stream
        )
        if dtype.hasobject:
            raise ValueError("it holds pickled objects, which quadcolor never loads")
        if math.prod(shape) * max(dtype.itemsize, 1) > len(data):
            raise ValueError(f"it claims the shape {shape}, but has only {len(data):,} bytes")
        return np.asarray(np.load(io.BytesIO(data), allow_pickle=False))
    except Exception as error:  # NumPy parses the header as Python, and can fail in many ways
        raise InputError(f"it is not a usable .npy file: {error}") from None


def _could_be_boxes(array: Array) -> bool:
    if len(array) > 0 and (array[:, 2:] > array[:, :2]).all():
        with suppress(InputError), without_notices():
            return bool(recover_boxes(*array.T))
    return False


def _columns(array: Array, format: str | None) -> dict[str, Array]:
    if array.dtype.names and array.ndim == 1:
        return {name: array[name] for name in array.dtype.names}
    if array.ndim == 2 and array.shape[1] in (3, 4) and array.dtype.kind in "iuf":
        is_boxes = array.shape[1] == 4 and (
            format == "boxes" if format else array.dtype.kind == "f"
        )
        if array.shape[1] == 4 and not (format or is_boxes) and _could_be_boxes(array):
            notice(
                "four integers a row are taken as level,x,y,color; for boxes, give --format boxes"
            )
        return dict(zip(BOXES if is_boxes else (*LEAVES, "color"), array.T, strict=False))
    raise InputError(
        f"it holds {array.dtype} of shape {array.shape}, where a mesh has rows of level,x,y, of "
        "integer level,x,y,color, or of float xmin,ymin,xmax,ymax"
    )


def read_npy(data: bytes, format: str | None = None) -> Mesh:
    """A matrix with a row for each cell, or a record array with the names of a CSV header."""
    given = _columns(_load(data), format)
    columns = {simplified(name): values for name, values in given.items()}
    if {"z", "zmin", "rootz"} & set(columns):
        raise InputError("this is a 3-D mesh, and quadcolor colors only 2-D ones")
    forest = ("rootx", "rooty", *LEAVES)
    keys = [BOXES] if format == "boxes" else [forest, LEAVES, BOXES]
    key = next((key for key in keys if set(key) <= set(columns)), None)
    if key is None:
        raise InputError("its fields include neither level,x,y nor xmin,ymin,xmax,ymax")
    arrays = {name: values for name, values in given.items() if simplified(name) not in key}
    with naming_cells(None):
        if key == BOXES:
            tree, frame, _ = recover_boxes(*(columns[name] for name in key))
            sides = [columns[name].astype(float) for name in key]
            return Mesh(tree, frame=frame, outlines=lambda: as_outlines(*sides), arrays=arrays)
        build = Quadtree.from_forest if key == forest else Quadtree.from_leaves
        return Mesh(build(*(columns[name] for name in key)), arrays=arrays)


def npy_bytes(mesh: Mesh, colors: Integers | None) -> bytes:
    """An int64 matrix of level,x,y, and color if there is one."""
    tree, stream = mesh.tree, io.BytesIO()
    extra = [] if colors is None else [colors]
    np.save(stream, np.column_stack((tree.level, tree.x, tree.y, *extra)), allow_pickle=False)
    return stream.getvalue()
