"""Turn what a caller gives into a table of nodes, or say what is needed instead."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.flat import NONE
from quadcolor.algorithms.limits import MAX_TABLE
from quadcolor.errors import InputError
from quadcolor.integers import Array, integer_column
from quadcolor.kernel_calls import Int32s

NEEDED = "nodes must be a table of integers, with a row for each cell"
INTO_ROWS = (
    "cut the connectivity into a row for each cell, as with connectivity.reshape(cells, -1), "
    "and fill up any shorter rows with -1"
)


def node_table(nodes: ArrayLike) -> Int32s:
    """Make a private copy of a table, in 32 bits. A masked entry or a NaN becomes -1."""
    if remedy := _remedy_for_another_kind(nodes):
        raise InputError(f"{NEEDED}; {remedy}")
    table = _as_two_dimensions(nodes)
    if max(table.size, *table.shape) > MAX_TABLE:
        raise InputError(
            f"a table of shape {table.shape} is beyond the limit of {MAX_TABLE:,} entries"
        )
    is_no_node = np.ma.getmask(nodes)
    if table.dtype.kind == "f":
        is_no_node = is_no_node | np.isnan(table)
    if not np.any(is_no_node):
        return _in_32_bits(table)
    result = _in_32_bits(np.where(is_no_node, 0, table))
    result[is_no_node] = NONE
    return result


def _remedy_for_another_kind(nodes: Any) -> str | None:
    """Recognize the containers in which other libraries keep their cells."""
    if hasattr(nodes, "tocsr"):
        return (
            "for a sparse matrix, list the column indices of each row, as tolil().rows does, "
            "and fill up the shorter rows with -1"
        )
    is_a_list = isinstance(nodes, list | tuple) and len(nodes) > 0
    if _is_a_cell_block(nodes) or (is_a_list and _is_a_cell_block(nodes[0])):
        return "for a meshio CellBlock, pass its .data; stack several, filled up with -1"
    if hasattr(nodes, "GetOffsetsArray") or (is_a_list and _are_offsets_and_connectivity(nodes)):
        return f"for VTK's offsets and connectivity, {INTO_ROWS}"
    return None


def _is_a_cell_block(value: Any) -> bool:
    return isinstance(getattr(value, "type", None), str) and hasattr(value, "data")


def _are_offsets_and_connectivity(pair: Any) -> bool:
    """Two rows of different lengths are no table. Offsets end at the length of the other."""
    if len(pair) != 2:
        return False
    try:
        offsets, connectivity = sorted(pair, key=len)
        return 1 < len(offsets) < len(connectivity) and bool(offsets[-1] == len(connectivity))
    except (TypeError, ValueError):  # they are not two flat sequences
        return False


def _as_two_dimensions(nodes: ArrayLike) -> Array:
    try:
        table = np.asarray(nodes)
    except ValueError:
        raise InputError(f"{NEEDED}; fill up its shorter rows with -1") from None
    if table.shape == (0,):
        return table.reshape(0, 0)
    if table.ndim == 0:
        raise InputError(f"{NEEDED}, not {type(nodes).__name__}")
    if table.ndim == 1:
        raise InputError(f"{NEEDED}, not of shape {table.shape}; {INTO_ROWS}")
    if table.ndim > 2:
        raise InputError(f"{NEEDED}, not of shape {table.shape}")
    return table


def _in_32_bits(table: Array) -> Int32s:
    if table.dtype == np.int32:
        return table.copy()
    width = table.shape[1]
    try:
        entries = integer_column("node", table.ravel())
    except InputError as error:
        raise error.about_rows([k // width for k in error.rows]) from None
    if entries.max(initial=0) > MAX_TABLE:
        row = int(entries.argmax()) // width
        raise InputError(f"node is {entries.max()}, but nodes must be below 2**31", [row])
    return np.maximum(entries, -MAX_TABLE).astype(np.int32).reshape(table.shape)
