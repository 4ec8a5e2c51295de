"""Map tiles as tile tools list them: `[x, y, z]`, or paths that end in `z/x/y.png`."""

import json
import re
from dataclasses import replace

import numpy as np

from quadcolor.errors import InputError
from quadcolor.files import text
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.table import Table
from quadcolor.files.text_tables.lines import say_left_out
from quadcolor.files.text_tables.locating import located
from quadcolor.files.text_tables.names import allowed
from quadcolor.files.text_tables.parsed import ParsedTable

NUMBER = r"\s*(-?[\d.]+(?:[eE][+-]?\d+)?)\s*"
BRACKETS = re.compile(rf"\[{NUMBER},{NUMBER},{NUMBER}(?:,{NUMBER})?\]\s*,?")
PATH = re.compile(
    r"(?:[^,;\t|]*[/\\])?(\d+)[/\\](\d+)[/\\](\d+)(?:@\dx)?(?:\.[A-Za-z][\w.]*)(?:\?\S*)?"
)
OUTER = re.compile(r"\s*\[\s*\[")
BLANKS = text.BLANKS + "\x1e"  # that marks the records of a JSON sequence


def _tile(line: str) -> re.Match[str] | None:
    return (BRACKETS.fullmatch(line) or PATH.fullmatch(line)) if len(line) <= 4096 else None


def looks_like_a_list(data: bytes) -> bool:
    """Tell whether one of the first lines is a tile in brackets, or the path of a tile."""
    start = text.decode(data[:4096])
    lines = [line.strip(BLANKS) for line in start.splitlines() if line.strip(BLANKS)]
    content = [line for line in lines if not line.startswith(text.COMMENT)][:3]
    return bool(OUTER.match(start)) or any(map(_tile, content))


def read_list(data: bytes) -> Mesh:
    """Read a list of tiles. Four numbers in brackets are the bounds of a tile."""
    content = text.decode(data)
    is_json_array = bool(OUTER.match(content))
    if is_json_array:
        content = _one_element_a_line(content)
    tiles = _tiles_by_line(content, is_json_array)
    lines = None if is_json_array else np.array(list(tiles), np.int64)
    with naming_cells(lines):
        return replace(_from_tiles(list(tiles.values())), lines=lines)


def _one_element_a_line(json_array: str) -> str:
    try:
        return "\n".join(map(json.dumps, json.loads(json_array)))
    except (ValueError, RecursionError) as error:
        raise InputError(f"it is not valid JSON: {error}") from None


def _tiles_by_line(content: str, is_json_array: bool) -> dict[int, re.Match[str]]:
    """Match each line to a tile of the same form as the first. Titles and comments are named."""
    tiles: dict[int, re.Match[str]] = {}
    passed = []
    for number, raw in enumerate(re.split(r"\r\n|\r|\n", content), 1):
        line = raw.strip(BLANKS)
        if not line:
            continue
        tile = _tile(line)
        looks_like_a_tile = tile or line.startswith("[") or re.search(r"\d/\d", line)
        is_title = not (tiles or is_json_array or looks_like_a_tile)
        if is_title or line.startswith(text.COMMENT):
            passed.append(number)
        elif tile and _have_one_form(tile, next(iter(tiles.values()), tile)):
            tiles[number] = tile
        else:
            place = f"cell {number - 1}" if is_json_array else f"line {number}"
            raise InputError(f"{place}: {line[:60]!r} is not a tile like the others; correct it")
    say_left_out(passed)
    return tiles


def _have_one_form(tile: re.Match[str], other: re.Match[str]) -> bool:
    return tile.re is other.re and tile.lastindex == other.lastindex


def _from_tiles(tiles: list[re.Match[str]]) -> Mesh:
    if tiles and tiles[0].re is PATH:
        table = Table.from_rows(["tile", "z", "x", "y"], [[t[0], *t.groups()] for t in tiles])
    else:
        header = ["west", "south", "east", "north"] if tiles and tiles[0][4] else ["x", "y", "z"]
        table = Table.from_rows(header, [tile.groups()[: len(header)] for tile in tiles])
    mesh = located(ParsedTable(table), allowed(table.header, None)[0])
    return replace(mesh, table=table, is_tiles=not mesh.frame)
