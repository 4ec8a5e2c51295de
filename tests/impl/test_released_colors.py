"""Every released choice of options keeps its colors, and `balance` its rows.

`released-colors.json` holds checksums of what release 0.1.0 gave. Never regenerate it.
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
ALGORITHMS = ("auto", "three", "four", "five", "six", "sweep")
ADJACENCIES = (None, "edge", "corner", "hanging")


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
    tree, found = Quadtree.from_leaves(*INPUTS[name]()), {}
    for algorithm, adjacency, periodic in product(ALGORITHMS, ADJACENCIES, (None, "x", "y", "xy")):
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
