"""The table of a mesh after balancing: which columns it keeps, and what stands in the new rows."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from quadcolor.errors import InputError, holding_notices, in_words, notice
from quadcolor.files import text
from quadcolor.files.columns import LEAVES, Reading, apart_from_keys
from quadcolor.files.mesh import Mesh
from quadcolor.files.refinement.derived_columns import DerivedColumns
from quadcolor.files.table import Table, csv_bytes, simplified
from quadcolor.files.text_tables.cells import read_cells
from quadcolor.files.text_tables.names import allowed
from quadcolor.integers import Array, Integers


@dataclass(frozen=True)
class NewRows:
    """All that it takes to write a row for each piece."""

    table: Table  # of the cells before they were split
    origin: Integers  # the row of that table for each piece, in ascending order
    kept: list[int]  # the columns that are written
    new_values: dict[int, Array]  # of those that say where a piece is

    def as_table(self, is_respelled: Array, in_front: dict[str, Array] | None = None) -> Table:
        """Write the table. A piece that is not `is_respelled` gets its cell's text unchanged."""
        header = [self.table.header[k] for k in self.kept]
        if in_front:
            header = [*in_front, *apart_from_keys(header)]
        with_commas = self._columns_with_decimal_commas()
        parts = []
        for pieces, old_rows in self._in_parts():
            columns = [values[pieces] for values in (in_front or {}).values()]
            is_new = is_respelled[pieces]
            for k in self.kept:
                column = old_rows[:, k]
                if k in self.new_values:
                    column[is_new] = _spelled(self.new_values[k][pieces][is_new], k in with_commas)
                columns.append(column)
            parts.append(csv_bytes(zip(*(column.tolist() for column in columns), strict=True)))
        return Table(header, b"".join(parts), len(self.origin))

    def _in_parts(self) -> Iterator[tuple[slice, Array]]:
        """Yield runs of pieces, each with the fields of its cell, so that little is in memory."""
        first_row = 0
        for rows in self.table.rows_in_parts():
            pieces = slice(*np.searchsorted(self.origin, [first_row, first_row + len(rows)]))
            yield pieces, np.array(rows, object)[self.origin[pieces] - first_row]
            first_row += len(rows)

    def _columns_with_decimal_commas(self) -> set[int]:
        """A column keeps its own decimal mark. One that shows none takes that of the others."""
        if b'"' not in self.table.body:  # a field with a comma has quotes
            return set()
        given = {k: "".join(map(text.ungrouped, self.table.column(k))) for k in self.new_values}
        if not any("," in fields for fields in given.values()):
            return set()
        return {k for k, fields in given.items() if "." not in fields}


def _spelled(values: Array, with_comma: bool) -> Array:
    """Spell real numbers to 15 digits. The CSV writer spells any other value."""
    if values.dtype.kind != "f":
        return values
    mark = "," if with_comma else "."
    return np.array([f"{value:.15g}".replace(".", mark) for value in values.tolist()], object)


def with_carried_table(
    mesh: Mesh, fine: Mesh, derived: DerivedColumns | None, origin: Integers
) -> Mesh:
    """Give the refined mesh a table in the file's own columns that reads back as its squares."""
    table = mesh.as_table()
    reading = mesh.reading or Reading(dict(zip(LEAVES, range(3), strict=True)))
    new_values, stale = _locating_columns(table, reading, derived) if derived else ({}, [])
    kept = _kept_columns(table, reading, stale)
    if mesh.reading:
        roles = {role: kept.index(k) for role, k in reading.roles.items()}
        fine = replace(fine, reading=reading._replace(roles=roles))
    if derived and _has_only_plain_squares(table, reading, kept):
        return replace(
            fine, table=Table.from_numbers({table.header[k]: new_values[k] for k in kept})
        )
    rows = NewRows(table, origin, kept, new_values)
    is_split = fine.tree.level != mesh.tree.level[origin]
    # The old rows keep their spelling, unless it would not be read beside that of the new ones.
    spellings = [is_split] if mesh.frame else [is_split, np.ones_like(is_split)]
    for is_respelled in spellings:
        fine = replace(fine, table=rows.as_table(is_respelled))
        if not derived or _reads_back(fine):
            return fine
    notice("the coordinates alone would not give these squares again, so level,x,y are added")
    squares = {"level": fine.tree.level, "x": fine.tree.x, "y": fine.tree.y}
    with_squares = rows.as_table(is_split, in_front=squares)
    return replace(fine, table=with_squares, reading=allowed(with_squares.header, "csv")[0])


def _locating_columns(
    table: Table, reading: Reading, derived: DerivedColumns
) -> tuple[dict[int, Array], list[int]]:
    """Find the columns that locate a cell: those that can be recomputed, and those that cannot."""
    new_values = {}
    stale = []
    for k, name in enumerate(table.header):
        if k in reading.key or simplified(name) == "color":
            continue
        values = _as_numbers_or_text(table.column(k))
        if (recomputed := derived.recomputed(name, values)) is not None:
            new_values[k] = recomputed
        elif derived.locates(name, values):
            stale.append(k)
        else:
            derived.say_if_it_may_be_stale(name, values)
    if stale:
        names = in_words([table.header[k] for k in stale])
        notice(f"{names}: would be wrong for the new cells, so left out")
    return new_values | derived.of_key(reading), stale


def _as_numbers_or_text(fields: list[str]) -> Array:
    try:
        return np.array([field.replace(",", ".") for field in fields], float)
    except ValueError:
        return np.array(fields, object)


def _kept_columns(table: Table, reading: Reading, stale: list[int]) -> list[int]:
    dropped = set(stale)
    colors = table.find("color")
    if colors is not None and colors not in reading.key and table.holds_colors(colors):
        dropped.add(colors)
    return [k for k in range(len(table.header)) if k not in dropped]


def _has_only_plain_squares(table: Table, reading: Reading, kept: list[int]) -> bool:
    """Such a table has nothing to carry or to spell, and no other reading can take it over."""
    are_squares = tuple(reading.roles) == LEAVES and not reading.is_on_a_base_grid
    is_named_plainly = sorted(table.header[k] for k in kept) == sorted(LEAVES)
    return are_squares and is_named_plainly and table.has_only_plain_integers()


def _reads_back(mesh: Mesh) -> bool:
    asked = mesh.asked
    if asked.columns and mesh.reading:  # a column that was left out moves the rest
        asked = asked._replace(columns={role: str(k + 1) for role, k in mesh.reading.roles.items()})
    try:
        with holding_notices():
            return (
                read_cells(mesh.as_table().to_bytes(), asked, with_offers=False).tree == mesh.tree
            )
    except InputError:
        return False
