"""The UBC .msh file that discretize's `TreeMesh.write_UBC` writes.

Its cells count from 1, and from the top. The tree that is read from it has y upward.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError
from quadcolor.files import text
from quadcolor.files.discretize import OCTREE, tree_on_grid
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.text_tables.lines import say_left_out
from quadcolor.geometry.frame import Axis, Frame
from quadcolor.geometry.polygons import LARGEST

Number = TypeVar("Number")

HEADER = ("nx ny", "the top left corner", "dx dy", "the number of cells")
CELL = ("ix", "iy", "size")
WIDTHS_IN_2D = [2, 2, 2, 1, 3]  # the fields on each line of the header, and then of a cell
WIDTHS_IN_3D = [3, 3, 3, 1, 4]


class Row(NamedTuple):
    """A line that has fields, and its number from 1."""

    line: int
    fields: list[str]


def _rows_of(data: bytes) -> list[Row]:
    """List the lines that have fields, from the first that starts with a number."""
    rows: list[Row] = []
    for number, line in enumerate(text.decode(data).splitlines(), 1):
        without_comment = re.split("[!#]", line)[0]
        fields = without_comment.replace(";", " ").split()
        if fields and (rows or text.is_number(fields[0])):
            rows.append(Row(number, fields))
    return rows


def looks_like_ubc(start: bytes) -> bool:
    """Tell whether three lines have a number for each axis, and a count and a cell follow."""
    rows = _rows_of(start)
    is_numeric = all(text.is_number(field) for row in rows[: len(HEADER)] for field in row.fields)
    widths = [len(row.fields) for row in rows[: len(HEADER) + 1]]
    return is_numeric and widths in (WIDTHS_IN_2D, WIDTHS_IN_3D)


def read_ubc(data: bytes) -> Mesh:
    """Read the cells, in the order of their lines."""
    rows = _rows_of(data)
    _check_widths(rows)
    grid, corner, widths, count, *cells = rows
    nx, ny = _parsed(grid, HEADER[0], text.integers)
    (promised,) = _parsed(count, HEADER[3], text.integers)
    left, top = _parsed(corner, HEADER[1], text.reals)
    dx, dy = _parsed(widths, HEADER[2], text.reals)
    if max(abs(left), abs(top), abs(dx), abs(dy)) >= LARGEST or dx == 0 or dy == 0:
        raise InputError(
            f"lines {corner.line} and {widths.line}: these are no usable corner and widths"
        )
    if not 0 < min(nx, ny) <= max(nx, ny) <= 2**MAX_LEVEL:
        raise InputError(f"line {grid.line}: nx and ny must be from 1 to 2**{MAX_LEVEL}")
    if promised != len(cells):
        raise InputError(
            f"line {count.line}: it promises {promised:,} cells, but has {len(cells):,}"
        )
    lines = np.array([cell.line for cell in cells], np.int64)
    with naming_cells(lines):
        ix, iy, size = (
            np.array(text.integers(name, [cell.fields[k] for cell in cells]), np.int64)
            for k, name in enumerate(CELL)
        )
        tree, depth = tree_on_grid(nx, ny, ix - 1, ny - (iy - 1) - size, size)
    say_left_out(_other_lines_with_text(data, rows))
    frame = Frame(Axis(left, dx * 2**depth), Axis(top - ny * dy, dy * 2**depth))
    return Mesh(tree, lines, frame=frame)


def _check_widths(rows: list[Row]) -> None:
    if len(rows) < len(HEADER):
        raise InputError(f"a UBC mesh starts with four lines: {', '.join(HEADER)}")
    if [len(row.fields) for row in rows[: len(HEADER)]] == WIDTHS_IN_3D[: len(HEADER)]:
        raise InputError(OCTREE)
    meanings = [*HEADER, " ".join(CELL)]
    for k, (line, fields) in enumerate(rows):
        kind = min(k, len(HEADER))
        if len(fields) != WIDTHS_IN_2D[kind]:
            raise InputError(
                f"line {line}: expected {meanings[kind]}, not {' '.join(fields)[:60]!r}"
            )


def _parsed(
    row: Row, name: str, parse: Callable[[str, Sequence[str]], list[Number]]
) -> list[Number]:
    with naming_cells(np.full(len(row.fields), row.line)):
        return parse(name, row.fields)


def _other_lines_with_text(data: bytes, rows: list[Row]) -> list[int]:
    used = {row.line for row in rows}
    lines = enumerate(text.decode(data).splitlines(), 1)
    return [number for number, line in lines if line.strip(text.BLANKS) and number not in used]
