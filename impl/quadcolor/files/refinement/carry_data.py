"""The data of a mesh after balancing. A piece takes its cell's values, but never its location."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from quadcolor.errors import InputError, holding_notices, in_words, notice
from quadcolor.files import columns, text
from quadcolor.files.mesh import Mesh
from quadcolor.files.refinement.derived_columns import Measures
from quadcolor.files.table import Table, simplified
from quadcolor.files.text_tables import cells
from quadcolor.files.text_tables.names import allowed
from quadcolor.integers import Array, Integers
from quadcolor.quadtree import Quadtree

KEPT = "is kept as data: each new cell has the value of the cell that it was in"


def refined(mesh: Mesh, fine: Quadtree, origin: Integers) -> Mesh:
    """`origin` has the row that each piece came from. Colors are not kept."""
    new = replace(mesh, tree=fine, lines=None, cells=None, outlines=None, coarse=(mesh, origin))
    measures = Measures(mesh, fine) if len(fine) > len(mesh.tree) else None
    new = replace(new, arrays=dict(_arrays(mesh, measures, origin)))
    return _with_table(mesh, new, measures, origin) if mesh.table else new


def _arrays(mesh: Mesh, measures: Measures | None, origin: Integers) -> Iterator[tuple[str, Array]]:
    for name, values in mesh.arrays.items():
        if simplified(name) == "color" and values.ndim == 1 and values.dtype.kind in "iu":
            continue
        found = measures.anew(name, values) if measures else None
        if found is None and measures and measures.may_locate(name, values):
            notice(f"{name} {KEPT}")
        yield name, values[origin] if found is None else found


def _others(mesh: Mesh, measures: Measures, key: list[int]) -> Iterator[tuple[int, Array | None]]:
    """The further columns that locate a cell, each with its new values if those can be told."""
    table = mesh.as_table()
    for k, name in enumerate(table.header):
        if k in key or simplified(name) == "color":
            continue
        try:
            values = np.array([field.replace(",", ".") for field in table.column(k)], float)
        except ValueError:
            values = np.array(table.column(k), object)
        if (found := measures.anew(name, values)) is not None or measures.locates(name, values):
            yield k, found
        elif measures.may_locate(name, values):
            notice(f"{name} {KEPT}")


def _spelled(table: Table, new: dict[int, Array]) -> dict[int, list[str]]:
    """Each column with its own decimal mark, or else with that of the others."""
    given = {k: "".join(map(text.ungrouped, table.column(k))) for k in new}
    has_commas = any("," in fields for fields in given.values())
    return {
        k: [
            f"{value:.15g}".replace(".", "," if has_commas and "." not in given[k] else ".")
            if isinstance(value, float)
            else str(value)
            for value in values.tolist()
        ]
        for k, values in new.items()
    }


def _with_table(mesh: Mesh, new: Mesh, measures: Measures | None, origin: Integers) -> Mesh:
    table, fine = mesh.as_table(), new.tree
    reading = mesh.reading or columns.Reading({"level": 0, "x": 1, "y": 2})
    others = dict(_others(mesh, measures, reading.key)) if measures else {}
    if stale := [k for k, values in others.items() if values is None]:
        dropped = in_words([table.header[k] for k in stale])
        notice(f"{dropped}: would be wrong for the new cells, so left out")
    found = {k: values for k, values in others.items() if values is not None}
    located = _spelled(table, found | (measures.of_key(reading) if measures else {}))
    colors = [k for k in [table.find("color")] if k is not None and table.holds_colors(k)]
    kept = sorted({*range(len(table.header))} - {*stale, *colors} | {*reading.key})
    header, is_new = [table.header[k] for k in kept], fine.level != mesh.tree.level[origin]
    roles = {role: kept.index(k) for role, k in reading.roles.items()}
    new = replace(new, reading=mesh.reading and reading._replace(roles=roles))

    def rows(is_spelled: list[bool]) -> list[list[str]]:
        return [
            [located[k][row] if is_spelled[row] and k in located else old[k] for k in kept]
            for row, old in enumerate(table.rows[row] for row in origin.tolist())
        ]

    # The old rows keep their spelling, unless it would not be read beside that of the new ones.
    for is_spelled in (is_new.tolist(), [True] * len(fine)):
        new = replace(new, table=Table.from_rows(header, rows(is_spelled)))
        if not measures or _reads_back(new):
            return new
        if mesh.frame:
            break
    notice("the coordinates alone would not give these squares again, so level,x,y are added")
    header = [*columns.LEAVES, *columns.apart_from_keys(header)]
    body = [[*square, *row] for square, row in zip(fine, rows(is_new.tolist()), strict=True)]
    plain = allowed(header, "csv")[0]
    return replace(new, table=Table.from_rows(header, body), reading=plain)


def _reads_back(mesh: Mesh) -> bool:
    table, asked = mesh.as_table(), mesh.asked
    if asked.columns and mesh.reading:  # a column that was left out moves the rest
        asked = asked._replace(columns={role: str(k + 1) for role, k in mesh.reading.roles.items()})
    with suppress(InputError), holding_notices():
        return cells.read_cells(table.to_bytes(), asked, with_offers=False).tree == mesh.tree
    return False
