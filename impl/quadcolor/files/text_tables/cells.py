"""Read the text formats that have one cell a row."""

import re
from dataclasses import replace
from functools import partial

from quadcolor.errors import Cause, InputError
from quadcolor.files.columns import QUADKEYS, Asked, Reading
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.table import Table
from quadcolor.files.text_tables import headers
from quadcolor.files.text_tables.choosing import choose
from quadcolor.files.text_tables.delimited import most_fields, read_table
from quadcolor.files.text_tables.given_columns import given_reading, is_called, position
from quadcolor.files.text_tables.layout import Layout, find_layout
from quadcolor.files.text_tables.names import allowed
from quadcolor.files.unsupported import refuse_wkt
from quadcolor.integers import Array
from quadcolor.quadtree import Quadtree

SUMMARY = re.compile(rb"(?i)(?:^|,) *+((?:grand )?totals?|sum|mean|average):? *+(?=[,\n])")


def read_cells(data: bytes, asked: Asked, with_offers: bool = True) -> Mesh:
    """Read the mesh in a text table. Only `with_offers` does a message offer other options."""
    layout = _layout(data, asked)
    if layout is None:
        return Mesh(Quadtree.from_squares([]))
    reread = partial(read_cells, data, with_offers=False) if with_offers else None
    header = headers.header_of(layout, asked, reread)
    if headers.starts_with_a_label(layout):
        width = most_fields(data, layout)
        if 0 < width < len(header):
            header = headers.without_the_label(layout, width, asked)
    likely = given_reading(header, asked) if asked.columns else allowed(header, asked.format)[0]
    table, lines = read_table(data, layout, header, likely.key)
    _refuse_a_summary(table, lines)
    if layout.delimiter == "/" and asked == Asked() and likely.counts_squares:
        asked = Asked("zxy")
    try:
        with naming_cells(lines):
            mesh = choose(table, asked, layout.has_header, reread)
    except InputError as error:
        if table.length > 1 and _may_be_out_of_line(layout, likely, error):
            _refuse_extra_names(data, layout, header)
        raise
    is_bare_quadkeys = not layout.has_header and header == [*QUADKEYS]
    return replace(mesh, lines=lines, table=None if is_bare_quadkeys else table, is_table=True)


def _layout(data: bytes, asked: Asked) -> Layout | None:
    given = list((asked.columns or {}).values())
    names = [name for name in given if not position(name)]
    positions = [] if names else list(map(position, given))

    def is_header(fields: list[str]) -> bool:
        if names:
            return all(any(is_called(field, name) for field in fields) for name in names)
        return bool(allowed(fields, asked.format))

    try:
        return find_layout(data, is_header, positions)
    except InputError:
        refuse_wkt(data)
        raise


def _refuse_a_summary(table: Table, lines: Array) -> None:
    """A last row that alone is labelled as a total or a mean would pass for a cell."""
    last_row = table.body[table.body.rfind(b"\n", 0, -1) + 1 :]
    label = SUMMARY.search(last_row)
    if label and table.length > 2 and table.body.count(label[0]) == 1:
        problem = f"it is labelled {label[1].decode()}, so it is taken to be no cell"
        raise InputError(f"line {lines[-1]}: {problem}; remove it, or give it another label")


def _may_be_out_of_line(layout: Layout, likely: Reading, error: InputError) -> bool:
    """Tell whether words before the names, which shift each to a later column, can be at fault."""
    may_have_words_before = layout.delimiter == " " and 0 not in likely.key
    return layout.has_header and (may_have_words_before or error.cause is Cause.MISSING_VALUE)


def _refuse_extra_names(data: bytes, layout: Layout, header: list[str]) -> None:
    if (width := most_fields(data, layout)) < len(header):
        raise headers.too_many_names(layout, width) from None
