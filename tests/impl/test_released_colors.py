"""Every released choice of options keeps its colors, and `balance` its rows.

`released-colors.json` holds checksums of what release 0.1.0 gave. The options and functions that
came later are in `released-colors-0.4.0.json`, as release 0.4.0 gave them. Never regenerate either.
"""

import json
import zlib
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import quadcolor
from quadcolor import Quadtree
from tests.benchmarks.meshes import MESHES

RELEASED = Path(__file__).with_name("released-colors.json")
RELEASED_LATER = Path(__file__).with_name("released-colors-0.4.0.json")
ALGORITHMS = ("auto", "three", "four", "five", "six", "sweep")
ADJACENCIES = (None, "edge", "corner", "hanging")
PERIODS = (None, "x", "y", "xy")
BLOCK_SIZES = (1, 7, 64, None)  # None leaves the size to the function


def scrambled(columns, keep=1):
    """Rows in a fixed disorder, of which a part is kept."""
    rows = np.argsort(np.arange(len(columns[0])) * 2654435761 % 2**32)
    return [column[rows[: int(keep * len(rows))]] for column in columns]


def block(level, width, height):
    x, y = np.divmod(np.arange(width * height), height)
    return np.full(len(x), level), x + 1, y + 2


def deep(columns):
    level, x, y = columns
    return level + 60 - level.max(), x + (2**40 // 3 << level), y + (2**40 // 7 << level)


INPUTS = {
    "circle": lambda: MESHES["circle"](1500),
    "random": lambda: scrambled(MESHES["random"](1200)),
    "comb": lambda: MESHES["comb"](200),
    "holes": lambda: scrambled(MESHES["random"](1200), 0.9),
    "deep": lambda: scrambled(deep(MESHES["circle"](500)), 0.97),
    "odd block": lambda: block(5, 9, 11),
    "narrow block": lambda: block(5, 2, 6),
    "block with holes": lambda: scrambled(block(5, 12, 10), 0.9),
}


def checksum(*arrays):
    return zlib.crc32(np.array(arrays, "<i8").tobytes())


def checksums(name):
    tree = Quadtree.from_leaves(*INPUTS[name]())
    found = {}
    for algorithm, adjacency, periodic in product(ALGORITHMS, ADJACENCIES, PERIODS):
        try:
            both = [
                quadcolor.color(tree, adjacency, algorithm, periodic=periodic, even=even)
                for even in (False, True)
            ]
        except quadcolor.InputError:
            continue
        found[f"{algorithm} {adjacency} {periodic}"] = checksum(*both)
    for adjacency in ("edge", "corner"):
        fine = quadcolor.balance(tree, adjacency)
        found[f"balance {adjacency}"] = checksum(fine.level, fine.x, fine.y)
    return found


@pytest.mark.parametrize("name", INPUTS)
def test_the_colors_are_the_released_ones(name):
    assert checksums(name) == json.loads(RELEASED.read_text())[name]


def later_colorings(tree):
    """Checksums for `sweep5`, and for distance two."""
    found = {}
    choices = [("sweep5", 1), ("auto", 2)]
    for (algorithm, distance), adjacency, periodic in product(choices, ADJACENCIES, PERIODS):
        options = {"periodic": periodic, "distance": distance}
        try:
            plain = quadcolor.color(tree, adjacency, algorithm, **options)
            even = quadcolor.color(tree, adjacency, algorithm, even=True, **options)
        except quadcolor.InputError:
            continue
        found[f"{algorithm} {adjacency} {periodic} {distance}"] = checksum(plain, even)
    return found


def checksum_of_schedule(schedule):
    grouped_rows = [row for blocks in schedule.by_color() for rows in blocks for row in rows]
    return checksum(schedule.block, schedule.color, grouped_rows)


def corner_nodes(tree):
    """Make a table with a node for each corner of each square."""
    numbers = {}
    table = []
    for level, x, y in tree:
        shift = 60 - level
        corners = [((x + i) << shift, (y + j) << shift) for j in (0, 1) for i in (0, 1)]
        table.append([numbers.setdefault(corner, len(numbers)) for corner in corners])
    return table


def schedules(tree):
    """Checksums for `schedule` and `schedule_nodes`."""
    found = {}
    for size in BLOCK_SIZES:
        sized = {} if size is None else {"block": size}
        for adjacency, periodic, distance in product(ADJACENCIES[1:], PERIODS, (1, 2)):
            made = quadcolor.schedule(
                tree, adjacency, periodic=periodic, distance=distance, **sized
            )
            name = f"schedule {adjacency} {periodic} {distance} {size}"
            found[name] = checksum_of_schedule(made)
        made = quadcolor.schedule_nodes(corner_nodes(tree), **sized)
        found[f"schedule_nodes {size}"] = checksum_of_schedule(made)
    return found


def later_checksums(name):
    tree = Quadtree.from_leaves(*INPUTS[name]())
    return later_colorings(tree) | schedules(tree)


@pytest.mark.parametrize("name", INPUTS)
def test_the_later_options_and_the_schedules_are_the_released_ones(name):
    assert later_checksums(name) == json.loads(RELEASED_LATER.read_text())[name]
