"""A mesh as a file gave it: the tree, and all that it takes to report on it and write it back."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from quadcolor.errors import FIRST_SQUARE, SECOND_SQUARE, InputError, RowsError, listed
from quadcolor.files import text
from quadcolor.files.columns import Asked, Reading
from quadcolor.files.table import Table, simplified
from quadcolor.geometry.frame import Frame
from quadcolor.geometry.polygons import Polygons
from quadcolor.integers import Array, Integers, integer_column
from quadcolor.quadtree import Quadtree, as_given


def name_cells(rows: Sequence[int], lines: Array | None, cells: Array | None = None) -> str:
    """Rows in the file's own terms: lines of text from 1, or else cells from 0."""
    numbers = cells if lines is None else lines
    return listed(
        "cell" if lines is None else "line",
        rows if numbers is None else [numbers[row] for row in rows],
    )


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
    """The tree's rows are those of the file's cells that are squares, in the file's order."""

    tree: Quadtree
    lines: Array | None = None  # of each row, in a text file
    cells: Integers | None = None  # of each row, if the file has other cells too
    frame: Frame | None = None  # if the file has real coordinates
    outlines: Callable[[], Polygons] | None = None  # the rows in those coordinates, as given
    is_tiles: bool = False  # y counts downward on the map
    table: Table | None = None  # the file's own columns
    reading: Reading | None = None  # those of them that say where a cell is
    asked: Asked = field(default_factory=Asked)  # what the user said of them
    is_table: bool = False  # the file was itself a table, so its text is fit for one
    arrays: dict[str, Array] = field(default_factory=dict)  # a binary file's data, for each row
    grid: Any = None  # a VTK file's whole content, as its bytes outside the child process
    only_in_grid: Sequence[str] = ()  # what else that holds, in words
    unread: Sequence[str] = ()  # what the file holds that no output can, in words
    coarse: "tuple[Mesh, Integers] | None" = None  # what this refines, and the row of each piece

    @property
    def key(self) -> list[int]:
        """The columns of the table that locate the cells."""
        return self.reading.key if self.reading and self.table else []

    def as_table(self) -> Table:
        """The file's own columns, or else level,x,y."""
        tree = self.tree
        return self.table or Table.from_numbers({"level": tree.level, "x": tree.x, "y": tree.y})

    def name(self, rows: Sequence[int]) -> str:
        """Where some rows are in the file."""
        return name_cells(rows, self.lines, self.cells)

    def describe(self, row: int) -> str:
        """Where a row's cell is, in the user's own coordinates."""
        if self.table and self.key:
            given = [text.trim(self.table.rows[row][k]) for k in sorted(self.key)]
            if self.frame or self.is_tiles or (self.reading and self.reading.first is not None):
                return f"({', '.join(given)})"
            if len(self.key) > 3:
                root = ", ".join(text.trim(self.table.rows[row][k]) for k in self.key[:2])
                return f"{as_given(self.tree, row)} in root ({root})"
        if self.frame is None:
            return str(as_given(self.tree, row))
        square = [column[row : row + 1] for column in (self.tree.level, self.tree.x, self.tree.y)]
        center = self.frame.corners(Quadtree.from_leaves(*square))[0].mean(axis=0).tolist()
        del center[self.frame.normal]
        return "the cell at ({:.9g}, {:.9g})".format(*center)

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
        """The file's column or cell array of this name. One that is spelled just so comes first."""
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
