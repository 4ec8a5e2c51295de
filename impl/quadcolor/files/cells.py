"""The text formats with one cell a row: level,x,y, forests, boxes, quadkeys and z/x/y."""

from dataclasses import replace
from typing import Any

from quadcolor.boxes import recover
from quadcolor.errors import InputError
from quadcolor.files import text
from quadcolor.files.delimited import Layout, find_layout, read_table
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.table import Table, simplified
from quadcolor.quadtree import Quadtree
from quadcolor_spec.orders import path

LEAVES, BOXES, QUADKEYS = ("level", "x", "y"), ("xmin", "ymin", "xmax", "ymax"), ("quadkey",)
ROOTS = ("rootx", "rooty")
KEYS = {"csv": LEAVES, "zxy": LEAVES, "boxes": BOXES, "quadkeys": QUADKEYS}
THIRD_DIMENSION = {LEAVES: ("z", "rootz"), BOXES: ("zmin", "zmax"), QUADKEYS: ()}
SYNONYMS = {"zoom": "level", "quadkeys": "quadkey"} | {name[1:] + name[0]: name for name in BOXES}
X_BITS, Y_BITS = str.maketrans("0123", "0101"), str.maketrans("0123", "0011")


def _names(header: list[str]) -> list[str]:
    names = [SYNONYMS.get(name, name) for name in map(simplified, header)]
    return names if "level" in names else ["level" if name == "z" else name for name in names]


def _key(header: list[str], format: str | None) -> tuple[str, ...] | None:
    """The columns of this header that say where a cell is."""
    keys = [KEYS[format]] if format else [LEAVES, BOXES, QUADKEYS]
    return next((key for key in keys if set(key) <= set(_names(header))), None)


def _implied_header(layout: Layout, format: str | None) -> list[str]:
    width = len(layout.fields)
    has_fractions = any(float(field.replace(",", ".") or 0) % 1 for field in layout.fields[:4])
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
    return header


def read_cells(data: bytes, format: str | None) -> Mesh:
    """The mesh in a text table."""
    layout = find_layout(data, lambda fields: _key(fields, format) is not None)
    if layout is None:
        return Mesh(Quadtree.from_squares([]))
    header = layout.fields if layout.has_header else _implied_header(layout, format)
    names, key = _names(header), _key(header, format) or LEAVES
    if extra := [name for name in THIRD_DIMENSION[key] if name in names]:
        problem = f"column {extra[0]} makes this a 3-D mesh, and quadcolor colors only 2-D ones"
        raise InputError(f"line {layout.line}: {problem}; rename it if it is only data")
    if key == LEAVES and set(ROOTS) & set(names):
        key = (*ROOTS, *LEAVES)
    for name in (*key, "color"):
        if names.count(name) > 1 or (name in key and name not in names):
            raise InputError(f"line {layout.line}: {names.count(name)} columns are named {name}")
    columns = [names.index(name) for name in key]
    table, lines = read_table(data, layout, header, columns)
    reader = {BOXES: _boxes, QUADKEYS: _quadkeys}.get(key, _leaves)
    with naming_cells(lines):
        mesh = reader(table, columns)
    own_columns = layout.has_header or key != QUADKEYS
    return replace(mesh, lines=lines, table=table if own_columns else None)


def _leaves(table: Table, columns: list[int]) -> Mesh:
    def locate(tree: Quadtree) -> dict[int, list[Any]]:
        level = tree.level - tree.root_level
        local = (level, tree.x % 2**level, tree.y % 2**level)
        return {k: values.tolist() for k, values in zip(columns[-3:], local, strict=True)}

    build = Quadtree.from_leaves if len(columns) == len(LEAVES) else Quadtree.from_forest
    return Mesh(build(*table.numbers(columns, whole=True)), locate=locate)


def _boxes(table: Table, columns: list[int]) -> Mesh:
    tree, frame = recover(*table.numbers(columns, whole=False))

    def locate(tree: Quadtree) -> dict[int, list[Any]]:
        sides = zip(columns, frame.boxes(tree), strict=True)
        return {k: [f"{value:.15g}" for value in values.tolist()] for k, values in sides}

    return Mesh(tree, frame=frame, locate=locate)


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

    return Mesh(Quadtree.from_leaves(list(map(len, keys)), x, y), locate=locate)
