"""The text formats with one cell a row."""

from dataclasses import replace

from quadcolor.errors import InputError, notice
from quadcolor.files import columns, text
from quadcolor.files.choosing import choose
from quadcolor.files.columns import BOXES, LEAVES, QUADKEYS, WAY_IN, Asked, meanings
from quadcolor.files.delimited import read_table
from quadcolor.files.foreign import refuse_wkt
from quadcolor.files.layout import Layout, find_layout
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.quadtree import Quadtree


def _implied_header(layout: Layout, format: str | None) -> list[str]:
    width = len(layout.fields)
    has_fractions = any(float(text.decimal(field)) % 1 for field in layout.fields[:4] if field)
    choices = {
        1: [*QUADKEYS] if format in (None, "quadkeys") else None,
        3: [*LEAVES] if format in (None, "csv", "zxy", "forest") else None,
        4: [*BOXES] if format == "boxes" or (format is None and has_fractions) else None,
    }
    is_colored = width == 4 and format in ("csv", "forest")
    header = [*LEAVES, "color"] if is_colored else choices.get(width)
    if header is None:
        ambiguous = ", or --format boxes, or --format csv for level,x,y,color" * (width == 4)
        raise InputError(
            f"line {layout.line}: with no header, it is not clear what {width} numbers a row mean; "
            f"add one, or give their positions, as in --columns level=1,x=2,y=3{ambiguous}"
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
        header = _implied_header(layout, asked.format)
    if (count := meanings(header).count("color")) > 1:
        raise InputError(f"line {layout.line}: {count} columns are named color; rename all but one")
    likely = (
        [columns.named(header, asked)] if asked.columns else columns.allowed(header, asked.format)
    )
    table, lines = read_table(data, layout, header, likely[0].key)
    is_path = layout.delimiter == "/" and not asked.columns and "x" in likely[0].roles
    with naming_cells(lines):
        mesh = choose(
            table, Asked("zxy") if is_path and not asked.format else asked, layout.has_header
        )
    is_bare = not layout.has_header and header == [*QUADKEYS]
    return replace(mesh, lines=lines, table=None if is_bare else table, is_table=True)
