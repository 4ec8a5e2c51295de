"""Map tiles as tile tools list them: `[x, y, z]`, or paths that end in `z/x/y.png`."""

import json
import re
from dataclasses import replace

import numpy as np

from quadcolor.errors import InputError
from quadcolor.files import cells, text
from quadcolor.files.layout import say_left_out
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.table import Table

NUMBER = r"\s*(-?[\d.]+(?:[eE][+-]?\d+)?)\s*"
BRACKETS = re.compile(rf"\[{NUMBER},{NUMBER},{NUMBER}(?:,{NUMBER})?\]\s*,?")
PATH = re.compile(
    r"(?:[^,;\t|]*[/\\])?(\d+)[/\\](\d+)[/\\](\d+)(?:@\dx)?(?:\.[A-Za-z][\w.]*)(?:\?\S*)?"
)
OUTER = re.compile(r"\s*\[\s*\[")
BLANKS = text.BLANKS + "\x1e"  # that marks the records of a JSON sequence


def looks_like_a_list(data: bytes) -> bool:
    """One of the first lines is a tile in brackets, or a tile's path."""
    start = text.decode(data[:4096])
    lines = [line.strip(BLANKS) for line in start.splitlines() if line.strip(BLANKS)]
    content = [line for line in lines if not line.startswith(text.COMMENT)][:3]
    return bool(OUTER.match(start)) or any(
        BRACKETS.fullmatch(line) or PATH.fullmatch(line) for line in content
    )


def read_list(data: bytes) -> Mesh:
    """Four numbers in brackets are a tile's bounds."""
    content = text.decode(data)
    if is_array := bool(OUTER.match(content)):
        try:
            content = "\n".join(map(json.dumps, json.loads(content)))
        except (ValueError, RecursionError) as error:
            raise InputError(f"it is not valid JSON: {error}") from None
    found: dict[int, re.Match[str]] = {}
    passed = []
    for number, raw in enumerate(re.split(r"\r\n|\r|\n", content), 1):
        line, first = raw.strip(BLANKS), next(iter(found.values()), None)
        tile = BRACKETS.fullmatch(line) or PATH.fullmatch(line)
        is_title = not (
            found or tile or is_array or line.startswith("[") or re.search(r"\d/\d", line)
        )
        if line.startswith(text.COMMENT) or not line or is_title:
            passed += [number] * bool(line)
        elif tile and (first is None or (tile.re, tile.lastindex) == (first.re, first.lastindex)):
            found[number] = tile
        else:
            place = f"cell {number - 1}" if is_array else f"line {number}"
            raise InputError(f"{place}: {line[:60]!r} is not a tile like the others")
    say_left_out(passed)
    lines = None if is_array else np.array(list(found), np.int64)
    with naming_cells(lines):
        mesh = _from_tiles(list(found.values()))
    return replace(mesh, lines=lines, is_tiles=not mesh.frame)


def _from_tiles(tiles: list[re.Match[str]]) -> Mesh:
    if tiles and tiles[0].re is PATH:
        rows = [[tile[0], *tile.groups()] for tile in tiles]
        return cells.from_leaves_table(Table.from_rows(["tile", "z", "x", "y"], rows), [1, 2, 3])
    if tiles and tiles[0][4]:
        table = Table.from_rows(["west", "south", "east", "north"], [t.groups() for t in tiles])
        return cells.from_boxes_table(table, [0, 1, 2, 3])
    table = Table.from_rows(["x", "y", "z"], [tile.groups()[:3] for tile in tiles])
    return cells.from_leaves_table(table, [2, 0, 1])
