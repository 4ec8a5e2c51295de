"""Tables whose true mesh is known: shapes with gaps, in each convention, beside tempting columns.

`python -m tests.impl.files.truth 20000` counts how many are read rightly, refused or misread.
"""

import logging
import random
import re
import shlex
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

import quadcolor

DEPTH = 4  # below the base grid, at most


class Cell(NamedTuple):
    """A cell of a base grid, whose x and y count across the whole grid."""

    level: int
    x: int
    y: int

    @property
    def side(self):
        """In cells of level DEPTH."""
        return 2 ** (DEPTH - self.level)


def refined(cell, step, chance, depth, draw):
    """Split a cell at random. Each split goes down by `step` levels."""
    if cell.level + step > depth or draw.random() > chance:
        return [cell]
    parts = range(2**step)
    children = [
        Cell(cell.level + step, (cell.x << step) + i, (cell.y << step) + j)
        for j in parts
        for i in parts
    ]
    later = chance / 2**step
    return [piece for child in children for piece in refined(child, step, later, depth, draw)]


def is_kept(shape, x, y, draw):
    """Tell whether a shape has the point (x, y) of the unit square."""
    match shape:
        case "hole":
            return (x - 0.5) ** 2 + (y - 0.45) ** 2 > 0.05
        case "coast":
            return y < 0.65 + 0.2 * np.sin(7 * x)
        case "L":
            return x < 0.5 or y < 0.5
        case "mask":
            return draw.random() < 0.75
    return True


SHAPES = ["full", "hole", "coast", "L", "mask"]


def cells_of(shape, step, draw):
    columns, rows = draw.randint(2, 5), draw.randint(2, 5)
    chance = draw.choice([0, 0.2, 0.3, 0.5, 0.8]) if step == 1 else 0.3
    depth = draw.randint(step, DEPTH)
    roots = [Cell(0, x, y) for y in range(rows) for x in range(columns)]
    cells = [cell for root in roots for cell in refined(root, step, chance, depth, draw)]

    def center(cell):
        return (cell.x + 0.5) / (columns << cell.level), (cell.y + 0.5) / (rows << cell.level)

    return [cell for cell in cells if is_kept(shape, *center(cell), draw)]


PLACES = {"centers": (0.5, 0.5), "corners": (0, 0), "upper corners": (0, 1)}
WIDTH_NAMES = [["dx", "dy"], ["w", "h"], ["width", "height"], ["size"], ["Delta"], ["h"], ["dx"]]
CONVENTIONS = [
    "squares",
    "tiles",
    "base grid",
    "base grid from 1",
    "base grid, ratio 4",
    "base grid, from the finest",
    "boxes",
    "boxes, inclusive",
    *(f"{place} and {size}" for place in PLACES for size in ("widths", "levels")),
    "centers and widths, half",
    "centers and levels, ratio 4",
    "corners and levels, ratio 4",
    "centers and levels, from the finest",
]


def writer(convention, draw):
    """Make the function that gives the columns of a cell."""
    unit = draw.choice([1, 2, 0.25, 0.0125, 12.5])
    origin = draw.choice([0, 0, 1000 * unit, -40 * unit])
    names = draw.choice(WIDTH_NAMES)
    first_level = draw.choice([0, 0, 1, 5])
    place = PLACES.get(convention.partition(" and ")[0])

    def level_of(cell):
        if "from the finest" in convention:
            return DEPTH - cell.level
        return cell.level // 2 if "ratio 4" in convention else cell.level

    def columns(cell):
        if convention in ("squares", "tiles"):
            name = "level" if convention == "squares" else "z"
            return {name: cell.level + 3 + first_level, "x": cell.x, "y": cell.y}
        if convention.startswith("base grid"):
            first = 1 if "from 1" in convention else 0
            return {"level": level_of(cell), "x": cell.x + first, "y": cell.y + first}
        if convention.startswith("boxes"):
            side = 2 * cell.side
            reach = side - 1 if "inclusive" in convention else side
            left = cell.x * side
            bottom = cell.y * side
            return {"xmin": left, "ymin": bottom, "xmax": left + reach, "ymax": bottom + reach}
        side = unit * cell.side
        point = {"x": origin + (cell.x + place[0]) * side, "y": origin + (cell.y + place[1]) * side}
        if "levels" in convention:
            return point | {"level": level_of(cell) + first_level}
        return point | dict.fromkeys(names, side / 2 if "half" in convention else side)

    return columns


DECOYS = [
    {},
    {},
    {"rho": lambda draw: draw.uniform(1, 2), "rank": lambda draw: draw.randint(1, 2)},
    {"z": lambda draw: 0},
    {"z": lambda draw: draw.randint(11, 14)},
    {"z": lambda draw: draw.uniform(-5, 5)},
    {"level": lambda draw: 12},
    {"level": lambda draw: draw.randint(10, 12)},
    {"h": lambda draw: 1},
    {"h": lambda draw: draw.uniform(0.1, 3), "size": lambda draw: 2},
    {"size": lambda draw: draw.randint(1, 4)},
    {"width": lambda draw: 256, "height": lambda draw: 256},
]


class Case(NamedTuple):
    convention: str
    shape: str
    content: str
    truth: quadcolor.Quadtree


def case(seed):
    draw = random.Random(seed)
    convention = CONVENTIONS[seed % len(CONVENTIONS)]
    shape = draw.choice(SHAPES)
    cells = []
    while len(cells) < 5:
        cells = cells_of(shape, 2 if "ratio 4" in convention else 1, draw)
    if draw.random() < 0.5:
        draw.shuffle(cells)
    columns = writer(convention, draw)
    decoys = {name: f for name, f in draw.choice(DECOYS).items() if name not in columns(cells[0])}
    rows = [columns(cell) | {name: f(draw) for name, f in decoys.items()} for cell in cells]
    lines = [",".join(f"{value:.12g}" for value in row.values()) for row in rows]
    content = "\n".join([",".join(rows[0]), *lines, ""])
    truth = quadcolor.Quadtree.from_squares([(level + 3, x, y) for level, x, y in cells])
    return Case(convention, shape, content, truth)


def is_proper_for(tree, truth):
    """Tell whether every coloring of the tree is proper for the true mesh."""
    return all(
        {*map(tuple, quadcolor.neighbor_pairs(tree, adjacency).tolist())}
        >= {*map(tuple, quadcolor.neighbor_pairs(truth, adjacency).tolist())}
        for adjacency in ("edge", "corner")
    )


def offered(message):
    """List the options in a message, each as keywords for `quadcolor.read`."""
    options = []
    for flags in re.findall(r"(?:give|as by) (--\w+ [^;]+)", message):
        words = shlex.split(flags)
        if "ROLE=POSITION" not in words:
            given = dict(zip((word[2:] for word in words[::2]), words[1::2], strict=True))
            if "columns" in given:
                given["columns"] = dict(pair.split("=") for pair in given["columns"].split(","))
            options.append(given)
    return options


def outcome(table, path):
    """Give "right", "wrong" or "refused", and the tree or the refusal."""
    path.write_text(table.content)
    try:
        tree = quadcolor.read(path)
    except quadcolor.InputError as error:
        return "refused", error
    return ("right" if is_proper_for(tree, table.truth) else "wrong"), tree


if __name__ == "__main__":
    logging.disable()
    with TemporaryDirectory() as folder:
        cases = map(case, range(int(sys.argv[1])))
        print(Counter(outcome(each, Path(folder, "mesh.csv"))[0] for each in cases))
