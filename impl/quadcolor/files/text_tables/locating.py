"""The cells of a table, under one reading of its columns."""

from collections.abc import Sequence
from functools import partial
from typing import Protocol

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError, column_term, notice
from quadcolor.files import text
from quadcolor.files.columns import BOXES, Reading
from quadcolor.files.mesh import Mesh
from quadcolor.geometry.boxes import as_boxes, as_outlines, real_columns, recover_boxes
from quadcolor.geometry.frame import Reals
from quadcolor.geometry.precision import SLACK, decimal_rounding, float_rounding
from quadcolor.geometry.recovery import assembled, fit_boxes, from_rectangles
from quadcolor.geometry.shape import FEW
from quadcolor.integers import Array, Integers
from quadcolor.quadtree import Quadtree

X_BITS, Y_BITS = str.maketrans("0123", "0101"), str.maketrans("0123", "0011")
PLACES = {"{}min": 0.0, "{}c": 0.5, "{}max": 1.0}  # how far across its cell each role lies


class Columns(Protocol):
    """A table of text, or of NumPy's."""

    @property
    def header(self) -> list[str]: ...
    @property
    def length(self) -> int: ...
    def column(self, index: int) -> list[str]: ...
    def some(self, rows: Sequence[int]) -> "Columns": ...
    def numbers(self, indices: Sequence[int], whole: bool) -> list[Array]: ...


def located(table: Columns, reading: Reading) -> Mesh:
    """The tree, and where it lies. An error names the columns as the table does."""
    try:
        return _located(table, reading)
    except InputError as error:
        names = {role: table.header[k] for role, k in reading.roles.items()}
        raise error.in_terms(names) from None


def _located(table: Columns, reading: Reading) -> Mesh:
    roles = reading.roles
    if table.length == 0:
        return Mesh(Quadtree.from_squares([]), reading=reading)
    if "quadkey" in roles:
        return Mesh(_from_quadkeys(table.column(roles["quadkey"])), reading=reading)
    if "x" in roles:
        columns = table.numbers(list(roles.values()), whole=True)
        if reading.first is not None:
            columns = _on_a_base_grid(columns[0], *(each - reading.first for each in columns[1:]))
        build = Quadtree.from_leaves if len(columns) == 3 else Quadtree.from_forest
        return Mesh(build(*columns), reading=reading)
    real = {role: k for role, k in roles.items() if role != "level"}
    values = dict(zip(real, table.numbers(list(real.values()), whole=False), strict=True))
    if table.length > FEW and _ends_in_sums(table.numbers(reading.key, whole=False)):
        raise InputError("it holds the sums of the rows above, and is no cell", [table.length - 1])
    if set(roles) == set(BOXES):
        sides = [values[role] for role in BOXES]
        tree, frame, _ = recover_boxes(*sides)
    else:
        real_columns(**values)
        if "level" in roles:
            x, y = (values[role] for role in sorted(values))
            values |= _widths_by_level(x, y, table.numbers([roles["level"]], whole=True)[0])
        (left, right, in_x), (bottom, top, in_y) = (_span(values, axis) for axis in "xy")
        sides = [left, bottom, right, top]
        boxes = as_boxes(*sides)._replace(noise=np.array([in_x, in_y]))
        is_even = "level" in roles  # their widths were made so
        tree, frame, _ = (
            assembled(fit_boxes(boxes), boxes) if is_even else from_rectangles(boxes, 1)
        )
    return Mesh(tree, frame=frame, outlines=partial(as_outlines, *sides), reading=reading)


def _ends_in_sums(columns: list[Reals]) -> bool:
    sums, last = np.array([(column[:-1].sum(), column[-1]) for column in columns]).T
    return bool(last.any() and np.allclose(last, sums, 1e-4, 1e-9 * np.abs(last).max()))


def _on_a_base_grid(level: Integers, x: Integers, y: Integers) -> list[Integers]:
    depth = np.clip(level, 0, MAX_LEVEL)  # the forest refuses any other
    return [x >> depth, y >> depth, level, x & (1 << depth) - 1, y & (1 << depth) - 1]


def _from_quadkeys(fields: list[str]) -> Quadtree:
    keys = list(map(text.trim, fields))
    for row, key in enumerate(keys):
        if key.strip("0123"):
            raise InputError(f"{key[:70]!r} is not a quadkey, which has only the digits 0-3", [row])
        if len(key) > MAX_LEVEL:
            raise InputError(f"level is {len(key)}, but must be from 0 to {MAX_LEVEL}", [row])
    x, y = ([int("0" + key.translate(bits), 2) for key in keys] for bits in (X_BITS, Y_BITS))
    return Quadtree.from_leaves(list(map(len, keys)), x, y)


def _span(values: dict[str, Reals], axis: str) -> tuple[Reals, Reals, float]:
    """Where the cells start and end along one axis, and how far rounding may have moved that."""
    given = [
        (values[role], at) for form, at in PLACES.items() if (role := form.format(axis)) in values
    ]
    (point, at), (last, last_at) = given[0], given[-1]
    width = values[f"d{axis}"] if len(given) == 1 else (last - point) / (last_at - at)
    if (flat := ~(width > 0)).any():
        raise InputError(f"its width along {axis} is not above 0", [int(flat.argmax())])
    # A point and a width are each rounded, and not alike for two neighbors.
    rounding = max(float_rounding(point), decimal_rounding(point) if (point % 1).any() else 0)
    return point - at * width, point + (1 - at) * width, 2 * rounding


def _steps(point: Reals, other: Reals, level: Integers) -> tuple[Reals, Reals, Integers]:
    """From each cell to the next of its level along one axis: both distances, and that level."""
    order = np.lexsort((other, point, level))
    is_pair = np.diff(level[order]) == 0
    return np.diff(point[order])[is_pair], np.diff(other[order])[is_pair], level[order][1:][is_pair]


def _root_width(point: Reals, step: Reals, steps_level: Integers, least: float) -> float | None:
    """The closest two columns, or rows, of one level are taken to lie side by side."""
    is_step = (step > 2 * float_rounding(point)) & (np.ldexp(step, steps_level) > least)
    if not is_step.any():
        return None
    widths = np.ldexp(step[is_step], steps_level[is_step])
    # Of those that agree with the least, the largest cells are the least touched by rounding.
    agree = widths < 1.5 * widths.min()
    return float(
        np.median(widths[agree & (steps_level[is_step] == steps_level[is_step][agree].min())])
    )


def _widths_by_level(x: Reals, y: Reals, level: Integers) -> dict[str, Reals]:
    if (bad := (level < -MAX_LEVEL) | (level > MAX_LEVEL)).any():
        raise InputError(
            (column_term("level"), f" is {level[bad][0]}, but must be at most {MAX_LEVEL}"),
            [int(bad.argmax())],
        )
    steps = _steps(x, y, level), _steps(y, x, level)
    apart = np.concatenate([np.ldexp(np.hypot(step, aside), k) for step, aside, k in steps])
    least = SLACK * float(apart.min()) if len(apart) else 0  # less is noise
    across, down = (_root_width(p, s[0], s[2], least) for p, s in zip((x, y), steps, strict=True))
    dx, dy = across or down or 1.0, down or across or 1.0
    notice(f"from the distances of the cells, one of level 0 is taken to be {dx:.6g} by {dy:.6g}")
    return {"dx": np.ldexp(dx, -level), "dy": np.ldexp(dy, -level)}
