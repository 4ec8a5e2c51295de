"""A mesh as a file gave it: the tree, and all that it takes to report on it and write it back."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from quadcolor.errors import FIRST_SQUARE, SECOND_SQUARE, InputError, RowsError, listed
from quadcolor.files import text
from quadcolor.files.columns import LEAVES, Asked, Reading
from quadcolor.files.table import Table, simplified
from quadcolor.geometry.frame import Frame
from quadcolor.geometry.polygons import Polygons
from quadcolor.integers import Array, Integers, integer_column
from quadcolor.quadtree import Quadtree, as_given


def name_cells(rows: Sequence[int], lines: Array | None, cells: Array | None = None) -> str:
    """Name some rows in the file's own terms: as lines of text from 1, or else as cells from 0."""
    if lines is not None:
        return listed("line", [lines[row] for row in rows])
    if cells is not None:
        return listed("cell", [cells[row] for row in rows])
    return listed("cell", rows)


@contextmanager
def naming_cells(lines: Array | None, cells: Array | None = None) -> Iterator[None]:
    """Reword an error about rows in the file's own terms."""
    try:
        yield
    except RowsError as error:
        if not error.rows:
            raise
        raise error.about_rows([]).at(name_cells(error.rows, lines, cells)) from None


@dataclass(frozen=True)
class Mesh:
    """A tree, whose rows are the file's cells in the file's order, and the rest of that file.

    Stored pickles fix the names of the fields. Each kind of file fills these:

    - A text table: `lines`, `table`, `reading`, `asked` and `is_table`. Squares on the map add
      `is_tiles`, and real coordinates add `frame` and `outlines`.
    - A list of tiles: the same, without `asked` and `is_table`.
    - A NumPy array: `reading`, `asked` and `arrays`, with the same additions as a text table.
    - GeoJSON: `cells`, `frame`, `outlines`, and a `table` of level,x,y and the properties.
    - VTK: `frame`, `arrays`, `grid` and `only_in_grid`, and `cells` if some cells are no rows.
    - UGRID: `frame`, `outlines`, `arrays` and `unread`.
    - discretize: `frame`, with `unread` from JSON or `lines` from a UBC file.

    A built-in example fills none. Balancing fills `coarse`, and clears `lines`, `cells` and
    `outlines`.
    """

    tree: Quadtree
    lines: Array | None = None  # the line of each row, in a text file
    cells: Integers | None = None  # the cell that each row is, if the file has other cells too
    frame: Frame | None = None  # where the tree lies, if the file has real coordinates
    outlines: Callable[[], Polygons] | None = None  # gives the rows as the file drew them
    is_tiles: bool = False  # y counts downward on the map
    table: Table | None = None  # the file's own columns
    reading: Reading | None = None  # which of those columns say where a cell is
    asked: Asked = field(default_factory=Asked)  # what the user said of the columns
    is_table: bool = False  # the file was itself a table, so its text needs no guard in CSV
    arrays: dict[str, Array] = field(default_factory=dict)  # a binary file's data, for each row
    grid: Any = None  # a VTK file: its bytes here, and VTK's own grid in the child process
    only_in_grid: Sequence[str] = ()  # what only a .vtu output can keep, in words
    unread: Sequence[str] = ()  # what the file holds that no output can, in words
    coarse: "tuple[Mesh, Integers] | None" = None  # what this refines, and the row of each piece

    @property
    def key(self) -> list[int]:
        """The columns of the table that locate the cells."""
        return self.reading.key if self.reading and self.table else []

    def as_table(self) -> Table:
        """Give the file's own columns, or else a table of level,x,y."""
        tree = self.tree
        return self.table or Table.from_numbers({"level": tree.level, "x": tree.x, "y": tree.y})

    def name(self, rows: Sequence[int]) -> str:
        """Say where some rows are in the file."""
        return name_cells(rows, self.lines, self.cells)

    def describe(self, row: int) -> str:
        """Say where a row's cell is, in the user's own coordinates."""
        if self.table and self.reading:
            fields = self.table.rows[row]
            if self.frame or self.is_tiles or self.reading.is_on_a_base_grid:
                return f"({', '.join(text.trim(fields[k]) for k in sorted(self.key))})"
            if len(self.key) > len(LEAVES):  # the first two are root_x and root_y
                root = ", ".join(text.trim(fields[k]) for k in self.key[:2])
                return f"{as_given(self.tree, row)} in root ({root})"
        if self.frame is None:
            return str(as_given(self.tree, row))
        square = self.tree.level[row], self.tree.x[row], self.tree.y[row]
        center = self.frame.corners(Quadtree.from_squares([square]))[0].mean(axis=0)
        x, y = np.delete(center, self.frame.normal)
        return f"the cell at ({x:.9g}, {y:.9g})"

    @contextmanager
    def wording_errors(self) -> Iterator[None]:
        """Reword an error about rows and their squares in the file's own terms."""
        with naming_cells(self.lines, self.cells):
            try:
                yield
            except RowsError as error:
                cells = map(self.describe, error.rows)
                words = dict(zip((FIRST_SQUARE, SECOND_SQUARE), cells, strict=False))
                raise error.in_terms(words) from None

    def stored(self, name: str) -> Integers:
        """Give the file's column or cell array of this name. The exact spelling comes first."""
        names = self.table.header if self.table else list(self.arrays)
        alike = [known for known in names if simplified(known) == simplified(name)]
        if not alike:
            raise InputError(
                f"it has no {name} column to check; it has {', '.join(names) or 'none'}"
            )
        found = name if name in alike else alike[0]
        if self.table:
            return self.table.numbers([names.index(found)], whole=True)[0]
        return integer_column(found, self.arrays[found])
