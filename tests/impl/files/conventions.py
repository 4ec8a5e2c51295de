"""A known mesh as a table, in each convention that codes use, and with columns that mislead."""

import random

from quadcolor_proofs import generated

DEPTH = 4


def mesh(seed):
    """Squares, shuffled. Every other mesh has holes, and some have few cells left."""
    kept = (1, 0.85, 1, 0.4)[seed % 4]
    if seed % 7 == 0:
        grid = [(2, x, y) for x in range(4) for y in range(4)]
        return random.Random(seed).sample(grid, round(16 * kept))
    return list(map(tuple, generated.mesh(seed, [DEPTH, 3], graded=0.2, kept=kept)))


def _real(point, sizes, unit, origin=0):
    """`point` is how far across its cell x and y lie. `unit` is the width of the finest cell."""

    def columns(level, x, y):
        side = unit * 2 ** (DEPTH - level)
        place = {"x": origin + (x + point[0]) * side, "y": origin + (y + point[1]) * side}
        return place | {name: level if name == "level" else side for name in sizes.split()}

    return columns


def _boxes(level, x, y):
    side = 3 * 2 ** (DEPTH - level)
    sides = {"xmin": x * side, "ymin": y * side, "xmax": (x + 1) * side, "ymax": (y + 1) * side}
    return {"x": (x + 0.5) * side, "y": (y + 0.5) * side} | sides


CONVENTIONS = {
    "from 0": lambda level, x, y: {"level": level, "x": x, "y": y},
    "from 1": lambda level, x, y: {"level": level, "x": x + 1, "y": y + 1},
    "all from 1": lambda level, x, y: {"level": level + 1, "x": x + 1, "y": y + 1},
    "base grid": lambda level, x, y: {"level": level - 1, "x": x, "y": y},
    "base grid from 1": lambda level, x, y: {"level": level - 1, "x": x + 1, "y": y + 1},
    "boxes": _boxes,
    **{
        f"{name} with {sizes} in units of {unit}": _real(point, sizes, unit, origin)
        for name, point in (("center", (0.5, 0.5)), ("corner", (0, 0)), ("top corner", (0, 1)))
        for sizes in ("dx dy", "width height", "Delta", "level")
        for unit, origin in ((1, 0), (2, 0), (2**26, 0), (0.0125, -0.1))
    },
}
DECOYS = [
    {},
    {"z": lambda draw: 13},
    {"z": lambda draw: draw.randint(11, 14)},
    {"h": lambda draw: 1},
    {"h": lambda draw: draw.uniform(0.1, 3), "size": lambda draw: 2},
    {"size": lambda draw: draw.randint(1, 4)},
]


def table(squares, convention, decoys, seed=0):
    draw = random.Random(seed)
    rows = [
        CONVENTIONS[convention](*square) | {name: value(draw) for name, value in decoys.items()}
        for square in squares
    ]
    lines = (",".join(f"{value:.15g}" for value in row.values()) for row in rows)
    return "\n".join([",".join(rows[0]), *lines, ""])
