"""The text formats with one cell a row."""

import re
from contextlib import suppress
from dataclasses import replace

from quadcolor.errors import InputError, holding_notices, notice
from quadcolor.files import columns, text
from quadcolor.files.columns import BOXES, LEAVES, QUADKEYS, WAY_IN, Asked, meanings
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.text_tables.choosing import GAPS, choose
from quadcolor.files.text_tables.delimited import read_table
from quadcolor.files.text_tables.layout import Layout, find_layout
from quadcolor.files.unsupported import refuse_wkt
from quadcolor.filling import fills_its_box
from quadcolor.quadtree import Quadtree

SUMMARY = re.compile(rb"(?i)(?:^|,) *((?:grand )?totals?|sum|mean|average):? *(?=[,\n])")


def _formats_that_fit(data: bytes) -> str:
    """For four integers a row."""
    ways = ""
    for format, meaning in (("boxes", "boxes"), ("csv", "level,x,y,color")):
        with suppress(InputError), holding_notices():
            gaps = f" that {GAPS}" * (not fills_its_box(read_cells(data, Asked(format)).tree))
            ways += f"; or for {meaning}{gaps}, give --format {format}"
    return ways


def _implied_header(data: bytes, layout: Layout, format: str | None) -> list[str]:
    width, given = len(layout.fields), [field for field in layout.fields if field]
    if format is None and len(given) > 2 and given == list(map(str, range(len(given)))):
        problem = f"{','.join(given)} looks like a header that only numbers the columns"
        raise InputError(f"line {layout.line}: {problem}; remove it, or write their names there")
    has_fractions = any(float(text.decimal(field)) % 1 for field in layout.fields[:4] if field)
    choices = {
        1: [*QUADKEYS] if format in (None, "quadkeys") else None,
        3: [*LEAVES] if format in (None, "csv", "zxy", "forest") else None,
        4: [*BOXES] if format == "boxes" or (format is None and has_fractions) else None,
    }
    is_colored = width == 4 and format in ("csv", "forest")
    header = [*LEAVES, "color"] if is_colored else choices.get(width)
    if header is None:
        ambiguous = _formats_that_fit(data) if width == 4 and format is None else ""
        raise InputError(
            f"line {layout.line}: with no header, it is not clear what {width} numbers a row mean; "
            f"add one, or give --columns with a ROLE=POSITION for each{ambiguous}"
        )
    for line, names in layout.comments_like_a_header:
        taken = ",".join(header)
        if any(
            name in header and name != own
            for name, own in zip(meanings(names), header, strict=True)
        ):
            problem = f"this comment names the columns {','.join(names)}, which is no header"
            raise InputError(f"line {line}: {problem} with {taken}; {WAY_IN}")
        notice(
            f"line {line} is no header that quadcolor knows, so the columns are taken as {taken}"
        )
    return header


def _layout(data: bytes, asked: Asked) -> Layout | None:
    given = list((asked.columns or {}).values())
    names = [name for name in given if not columns.position(name)]

    def is_header(fields: list[str]) -> bool:
        if names:
            return all(any(columns.is_called(field, name) for field in fields) for name in names)
        return bool(columns.allowed(fields, asked.format))

    try:
        return find_layout(data, is_header, [] if names else list(map(columns.position, given)))
    except InputError:
        refuse_wkt(data)
        raise


def read_cells(data: bytes, asked: Asked) -> Mesh:
    """The mesh in a text table."""
    if (layout := _layout(data, asked)) is None:
        return Mesh(Quadtree.from_squares([]))
    if layout.has_header:
        header = layout.fields
    elif asked.columns:
        header = columns.header_of_roles(len(layout.fields), asked)
    else:
        header = _implied_header(data, layout, asked.format)
    if (count := meanings(header).count("color")) > 1:
        raise InputError(f"line {layout.line}: {count} columns are named color; rename all but one")
    likely = (
        [columns.named(header, asked)] if asked.columns else columns.allowed(header, asked.format)
    )
    table, lines = read_table(data, layout, header, likely[0].key)
    last = table.body[table.body.rfind(b"\n", 0, -1) + 1 :]
    if (label := SUMMARY.search(last)) and table.body.count(label[0]) == 1 and table.length > 2:
        problem = f"it is labelled {label[1].decode()}, so it is taken to be no cell"
        raise InputError(f"line {lines[-1]}: {problem}; remove it, or give it another label")
    is_path = layout.delimiter == "/" and not asked.columns and "x" in likely[0].roles
    with naming_cells(lines):
        mesh = choose(
            table, Asked("zxy") if is_path and not asked.format else asked, layout.has_header
        )
    is_bare = not layout.has_header and header == [*QUADKEYS]
    return replace(mesh, lines=lines, table=None if is_bare else table, is_table=True)
