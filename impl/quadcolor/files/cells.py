"""The text formats with one cell a row: level,x,y, forests, boxes, centers, quadkeys and z/x/y."""

from dataclasses import replace
from typing import Any

import numpy as np

from quadcolor.boxes import as_outlines, recover_boxes
from quadcolor.errors import InputError, notice
from quadcolor.files import centers, text
from quadcolor.files.columns import BOUNDS, BOXES, CENTERS, LEAVES, QUADKEYS, ROOTS, meanings
from quadcolor.files.delimited import read_table
from quadcolor.files.layout import Layout, find_layout
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.table import Table, simplified
from quadcolor.quadtree import Quadtree
from quadcolor_spec.orders import path

Key = tuple[str, ...]  # the columns that say where a cell is
KEYS: dict[str | None, list[Key]] = {
    None: [LEAVES, BOXES, QUADKEYS, *BOUNDS, *CENTERS],
    "csv": [LEAVES],
    "zxy": [LEAVES],
    "boxes": BOUNDS,
    "quadkeys": [QUADKEYS],
    "centers": CENTERS,
}
THIRD_DIMENSION = {LEAVES: ("z", "rootz"), BOXES: ("zmin", "zmax"), QUADKEYS: ()}
X_BITS, Y_BITS = str.maketrans("0123", "0101"), str.maketrans("0123", "0011")


def _key(header: list[str], format: str | None) -> Key | None:
    names = set(meanings(header))
    return next((key for key in KEYS[format] if names.issuperset(key)), None)


def _implied_header(layout: Layout, format: str | None) -> list[str]:
    width = len(layout.fields)
    has_fractions = any(float(text.decimal(field)) % 1 for field in layout.fields[:4] if field)
    choices = {
        1: [*QUADKEYS] if format in (None, "quadkeys") else None,
        3: [*LEAVES] if format in (None, "csv", "zxy") else None,
        4: [*BOXES] if format == "boxes" or (format is None and has_fractions) else None,
    }
    header = [*LEAVES, "color"] if (width, format) == (4, "csv") else choices.get(width)
    if header is None:
        ambiguous = ", or give --format boxes, or --format csv for level,x,y,color"
        raise InputError(
            f"line {layout.line}: with no header, it is not clear what {width} numbers a row mean; "
            f"add a header such as level,x,y{ambiguous if width == 4 else ''}"
        )
    for line, names in layout.comments_like_a_header:
        taken = ",".join(header)
        if any(
            name in header and name != own
            for name, own in zip(meanings(names), header, strict=True)
        ):
            problem = f"this comment names the columns {','.join(names)}, which is no header"
            raise InputError(f"line {line}: {problem} with {taken}; rename them, or remove it")
        notice(
            f"line {line} is no header that quadcolor knows, so the columns are taken as {taken}"
        )
    return header


def read_cells(data: bytes, format: str | None) -> Mesh:
    """The mesh in a text table."""
    layout = find_layout(data, lambda fields: _key(fields, format) is not None)
    if layout is None:
        return Mesh(Quadtree.from_squares([]))
    header = layout.fields if layout.has_header else _implied_header(layout, format)
    names, key = meanings(header), _key(header, format) or LEAVES
    depths = THIRD_DIMENSION.get(key, ("dz", "zc", "centerz"))
    if extra := [name for name in depths if name in names]:
        problem = f"column {extra[0]} makes this a 3-D mesh, and quadcolor colors only 2-D ones"
        raise InputError(f"line {layout.line}: {problem}; rename it if it is only data")
    if key == LEAVES and set(ROOTS) & set(names):
        key = (*ROOTS, *LEAVES)
    for name in (*key, "color"):
        if names.count(name) > 1 or (name in key and name not in names):
            raise InputError(f"line {layout.line}: {names.count(name)} columns are named {name}")
    table, lines = read_table(data, layout, header, [names.index(name) for name in key])
    with naming_cells(lines):
        mesh = _from_table(table, key, may_be_centers=format is None and layout.has_header)
    is_zoom = key == LEAVES and simplified(header[names.index("level")]) != "level"
    is_tiles = key == QUADKEYS or is_zoom or layout.delimiter == "/" or format == "zxy"
    mesh = replace(mesh, lines=lines, is_tiles=is_tiles and not mesh.frame)
    return mesh if layout.has_header or key != QUADKEYS else replace(mesh, table=None, key=())


def _from_table(table: Table, key: Key, may_be_centers: bool) -> Mesh:
    names = meanings(table.header)
    columns = [names.index(name) for name in key]
    if key in BOUNDS:
        return from_boxes_table(table, columns)
    if key in CENTERS:
        return centers.from_centers(table, columns)
    if key == QUADKEYS:
        return _quadkeys(table, columns)
    try:
        return from_leaves_table(table, columns)
    except InputError:
        if not (key == LEAVES and may_be_centers and centers.are_no_squares(table, columns)):
            raise
    notice("x and y are not the columns and rows of squares, so they are taken as cell centers")
    return _from_table(table, _key(table.header, "centers") or key, may_be_centers=False)


def from_leaves_table(table: Table, columns: list[int]) -> Mesh:
    """The mesh whose level,x,y are in these columns, after root_x,root_y in a forest."""

    def locate(tree: Quadtree) -> dict[int, list[Any]]:
        level = tree.level - tree.root_level
        local = (level, tree.x % 2**level, tree.y % 2**level)
        return {k: values.tolist() for k, values in zip(columns[-3:], local, strict=True)}

    build = Quadtree.from_leaves if len(columns) == len(LEAVES) else Quadtree.from_forest
    return Mesh(build(*table.numbers(columns, whole=True)), table=table, key=columns, locate=locate)


def from_boxes_table(table: Table, columns: list[int]) -> Mesh:
    """The mesh whose xmin,ymin,xmax,ymax are in these columns."""
    sides = table.numbers(columns, whole=False)
    tree, frame, _ = recover_boxes(*sides)

    def locate(tree: Quadtree) -> dict[int, list[Any]]:
        return table.spelled(columns, frame.boxes(tree))

    return Mesh(
        tree,
        frame=frame,
        outlines=lambda: as_outlines(*np.asarray(sides)),
        table=table,
        key=columns,
        locate=locate,
    )


def _quadkeys(table: Table, columns: list[int]) -> Mesh:
    keys = list(map(text.trim, table.column(columns[0])))
    for row, key in enumerate(keys):
        if key.strip("0123"):
            raise InputError(f"{key[:70]!r} is not a quadkey, which has only the digits 0-3", [row])
        if len(key) > 60:
            raise InputError(f"level is {len(key)}, but must be from 0 to 60", [row])
    x, y = ([int("0" + key.translate(bits), 2) for key in keys] for bits in (X_BITS, Y_BITS))

    def locate(tree: Quadtree) -> dict[int, list[Any]]:
        return {columns[0]: ["".join(map(str, path(square))) for square in tree]}

    return Mesh(
        Quadtree.from_leaves(list(map(len, keys)), x, y), table=table, key=columns, locate=locate
    )
