"""NumPy's .npy files. Pickles are never loaded."""

import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.lib import format as npy

from quadcolor.errors import InputError, holding_notices, notice
from quadcolor.files import text
from quadcolor.files.budget import COLUMN, Budget
from quadcolor.files.columns import BOXES, GIVE_COLUMNS, LEAVES, Asked
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.text_tables.choosing import choose
from quadcolor.files.text_tables.given_columns import header_of_roles
from quadcolor.files.text_tables.names import allowed
from quadcolor.geometry.boxes import real_columns, recover_boxes
from quadcolor.integers import Array, Integers, integer_column

MAGIC = b"\x93NUMPY"


def _load(data: bytes) -> Array:
    with _as_input_error():
        shape, dtype = _shape_and_type(data)
    if math.prod(shape) * max(dtype.itemsize, 1) > len(data):
        problem = f"it claims the shape {shape}, but has only {len(data):,} bytes"
        raise InputError(f"it is not a usable .npy file: {problem}")
    # With no rows, columns take no room in the file.
    columns = math.prod(max(side, 1) for side in shape[1:]) * max(dtype.itemsize // 8, 1)
    Budget(len(data)).charge(COLUMN * columns, "columns")
    with _as_input_error():
        return np.asarray(np.load(io.BytesIO(data), allow_pickle=False))


def _shape_and_type(data: bytes) -> tuple[tuple[int, ...], np.dtype[Any]]:
    stream = io.BytesIO(data)
    if npy.read_magic(stream) == (1, 0):
        shape, _, dtype = npy.read_array_header_1_0(stream)
    else:
        shape, _, dtype = npy.read_array_header_2_0(stream)
    if dtype.hasobject:
        raise ValueError("it holds pickled objects, which quadcolor never loads")
    return shape, dtype


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # NumPy parses the header as Python, and can fail in many ways
        raise InputError(f"it is not a usable .npy file: {error}") from None


def _could_be_boxes(array: Array) -> bool:
    if len(array) > 0 and (array[:, 2:] > array[:, :2]).all():
        with suppress(InputError), holding_notices():
            return bool(recover_boxes(*array.T))
    return False


def _reals(name: str, values: Array) -> Array:
    try:
        return real_columns(**{name: values})[0]
    except InputError as error:
        raise error.in_terms({}) from None  # the name is the file's own already, and no role


class _Records(NamedTuple):
    """An array as the columns of a table."""

    header: list[str]
    values: list[Array]
    length: int

    def column(self, index: int) -> list[str]:
        return list(map(text.as_text, self.values[index].tolist()))

    def some(self, rows: Sequence[int]) -> "_Records":
        return _Records(self.header, [each[list(rows)] for each in self.values], len(rows))

    def numbers(self, indices: Sequence[int], whole: bool) -> list[Array]:
        given = [(self.header[k], self.values[k]) for k in indices]
        if whole:
            return [integer_column(name, values) for name, values in given]
        return [_reals(name, values) for name, values in given]


def _header(array: Array, asked: Asked) -> list[str]:
    """Give the names of a record array's fields, or those that a matrix's columns stand for."""
    if array.dtype.names and array.ndim == 1:
        return list(array.dtype.names)
    width = array.shape[1] if array.ndim == 2 and array.dtype.kind in "iuf" else None
    if width is not None and asked.columns:
        return header_of_roles(width, asked)
    if width == 3:
        return [*LEAVES]
    if width == 4:
        return _header_of_four(array, asked.format)
    raise InputError(
        f"it holds {array.dtype} of shape {array.shape}, where a mesh has rows of level,x,y, of "
        "integer level,x,y,color, or of float xmin,ymin,xmax,ymax; for others, give --columns"
    )


def _header_of_four(matrix: Array, format: str | None) -> list[str]:
    if format == "boxes" or (format is None and matrix.dtype.kind == "f"):
        return [*BOXES]
    if format is None and _could_be_boxes(matrix):
        notice("four integers a row are taken as level,x,y,color; for boxes, give --format boxes")
    return [*LEAVES, "color"]


def read_npy(data: bytes, asked: Asked, with_offers: bool = True) -> Mesh:
    """Read a matrix with a row for each cell, or a record array with the names of a CSV header."""
    array = _load(data)
    header = _header(array, asked)
    values = [array[name] for name in header] if array.dtype.names else list(array.T)
    if not asked.columns and not allowed(header, asked.format):
        asked = Asked()  # --format says only what a matrix is
        if not allowed(header, None):
            raise InputError(f"its fields do not locate the cells; {GIVE_COLUMNS}")
    reread = partial(read_npy, data, with_offers=False) if with_offers else None
    with naming_cells(None):
        mesh = choose(_Records(header, values, len(array)), asked, bool(array.dtype.names), reread)
    key = mesh.reading.key if mesh.reading else []
    return replace(mesh, arrays={header[k]: each for k, each in enumerate(values) if k not in key})


def npy_bytes(mesh: Mesh, colors: Integers | None) -> bytes:
    """Write an int64 matrix of level,x,y, and of the colors if there are any."""
    tree = mesh.tree
    stream = io.BytesIO()
    extra = [] if colors is None else [colors]
    np.save(stream, np.column_stack((tree.level, tree.x, tree.y, *extra)), allow_pickle=False)
    return stream.getvalue()
