"""A mesh as a file gave it: the tree, and what else is needed to report on it and write it back."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from quadcolor.boxes import Frame
from quadcolor.engine import Array
from quadcolor.errors import InputError, RowsError, listed
from quadcolor.files.table import Table, simplified
from quadcolor.integers import Integers, integer_column
from quadcolor.quadtree import Quadtree


def name_cells(rows: Sequence[int], lines: Array | None) -> str:
    """Rows in the file's own terms: lines of text from 1, or else cells from 0."""
    return listed("cell", rows) if lines is None else listed("line", [lines[row] for row in rows])


@contextmanager
def naming_cells(lines: Array | None) -> Iterator[None]:
    """Reword an error about rows in the file's own terms."""
    try:
        yield
    except RowsError as error:
        if not error.rows:
            raise
        located = type(error)(f"{name_cells(error.rows, lines)}: {error.problem}")
        raise located from None


@dataclass(frozen=True)
class Mesh:
    """The tree's rows are the file's cells, in the file's order."""

    tree: Quadtree
    lines: Array | None = None  # of each row, in a text file
    frame: Frame | None = None  # if the file has real coordinates, in which y points up
    table: Table | None = None  # the file's own columns
    locate: Callable[[Quadtree], dict[int, list[Any]]] | None = None  # their values for new squares
    arrays: dict[str, Array] = field(default_factory=dict)  # a binary file's own cell data
    grid: Any = None  # a .vtu file's whole content

    def as_table(self) -> Table:
        """The file's own columns, or else level,x,y."""
        tree = self.tree
        return self.table or Table.from_numbers({"level": tree.level, "x": tree.x, "y": tree.y})

    def stored_colors(self, name: str) -> Integers:
        """The file's column or cell array of this name."""
        index = self.table.find(name) if self.table else None
        if self.table and index is not None:
            return self.table.numbers([index], whole=True)[0]
        for known, values in self.arrays.items():
            if simplified(known) == simplified(name):
                return integer_column(known, values)
        names = self.table.header if self.table else list(self.arrays)
        raise InputError(f"it has no {name} column to check; it has {', '.join(names) or 'none'}")

    def refined(self, fine: Quadtree, origin: Integers) -> "Mesh":
        """Each new cell takes the data of the cell that it came from, but not its color."""
        arrays = {
            k: values[origin] for k, values in self.arrays.items() if simplified(k) != "color"
        }
        mesh = replace(self, tree=fine, lines=None, arrays=arrays, grid=None)
        if self.table is None or self.locate is None:
            return mesh
        located, is_new = self.locate(fine), (fine.level != self.tree.level[origin]).tolist()
        kept = [k for k in range(len(self.table.header)) if k != self.table.find("color")]
        old_rows = (self.table.rows[row] for row in origin.tolist())
        rows = [
            [located[k][row] if is_new[row] and k in located else old[k] for k in kept]
            for row, old in enumerate(old_rows)
        ]
        return replace(mesh, table=Table.from_rows([self.table.header[k] for k in kept], rows))
