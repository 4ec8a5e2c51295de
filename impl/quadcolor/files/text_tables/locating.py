"""Build the mesh that a table gives under one reading of its columns."""

from functools import partial

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError, notice
from quadcolor.files import text
from quadcolor.files.columns import BOXES, Reading
from quadcolor.files.mesh import Mesh
from quadcolor.files.text_tables.parsed import ParsedTable
from quadcolor.files.text_tables.rectangles import Rectangles, root_size
from quadcolor.geometry.boxes import as_boxes, as_outlines, recover_boxes
from quadcolor.geometry.frame import Reals
from quadcolor.geometry.precision import decimal_rounding, float_rounding
from quadcolor.geometry.recovery import assembled, fit_boxes, from_rectangles
from quadcolor.geometry.shape import FEW
from quadcolor.quadtree import Quadtree

X_BITS = str.maketrans("0123", "0101")  # of each digit of a quadkey
Y_BITS = str.maketrans("0123", "0011")


def located(table: ParsedTable, reading: Reading) -> Mesh:
    """Find the tree, and where it lies. An error names the columns as the table does."""
    try:
        return _located(table, reading)
    except InputError as error:
        names = {role: table.header[k] for role, k in reading.roles.items()}
        raise error.in_terms(names) from None


def _located(table: ParsedTable, reading: Reading) -> Mesh:
    if table.length == 0:
        return Mesh(Quadtree.from_squares([]), reading=reading)
    if reading.counts_squares:
        return Mesh(_from_squares(table, reading), reading=reading)
    if "quadkey" in reading.roles:
        return Mesh(_from_quadkeys(table.given.column(reading.roles["quadkey"])), reading=reading)
    _refuse_a_row_of_sums(table, reading)
    if reading.is_boxes:
        return _from_sides(table, reading)
    return _from_points(table, reading)


def _from_squares(table: ParsedTable, reading: Reading) -> Quadtree:
    columns = table.numbers(list(reading.roles.values()), whole=True)
    if "root_x" in reading.roles:
        return Quadtree.from_forest(*columns)
    level, x, y = columns
    if reading.first is None:
        return Quadtree.from_leaves(level, x, y)
    if reading.counts_from_one:
        x, y = x - 1, y - 1
    depth = np.clip(level, 0, MAX_LEVEL)  # the forest refuses any other
    within_root = (1 << depth) - 1
    return Quadtree.from_forest(x >> depth, y >> depth, level, x & within_root, y & within_root)


def _from_quadkeys(fields: list[str]) -> Quadtree:
    keys = list(map(text.trim, fields))
    for row, key in enumerate(keys):
        if key.strip("0123"):
            raise InputError(f"{key[:70]!r} is not a quadkey, which has only the digits 0-3", [row])
        if len(key) > MAX_LEVEL:
            raise InputError(f"level is {len(key)}, but must be from 0 to {MAX_LEVEL}", [row])
    x = [int("0" + key.translate(X_BITS), 2) for key in keys]
    y = [int("0" + key.translate(Y_BITS), 2) for key in keys]
    return Quadtree.from_leaves(list(map(len, keys)), x, y)


def _refuse_a_row_of_sums(table: ParsedTable, reading: Reading) -> None:
    """A spreadsheet's last row may hold totals, which would pass for a large cell."""
    if table.length <= FEW:
        return
    columns = table.numbers(reading.key, whole=False)
    sums = np.array([column[:-1].sum() for column in columns])
    last = np.array([column[-1] for column in columns])
    if not np.isfinite(last).all():
        return
    if last.any() and np.allclose(last, sums, rtol=1e-4, atol=1e-9 * np.abs(last).max()):
        raise InputError("it holds the sums of the rows above, and is no cell", [table.length - 1])


def _from_sides(table: ParsedTable, reading: Reading) -> Mesh:
    sides = table.numbers([reading.roles[role] for role in BOXES], whole=False)
    tree, frame, _ = recover_boxes(*sides)
    return Mesh(tree, frame=frame, outlines=partial(as_outlines, *sides), reading=reading)


def _from_points(table: ParsedTable, reading: Reading) -> Mesh:
    cells = Rectangles(table, reading)
    sides = cells.x.low, cells.y.low, cells.x.high, cells.y.high
    noise = np.array([_noise(cells.x.point), _noise(cells.y.point)])
    del cells  # widths that were worked out need not stay in memory during the fit
    boxes = as_boxes(*sides)._replace(noise=noise)
    if "level" in reading.roles:
        size = "{:.6g} by {:.6g}".format(*root_size(table, reading))
        notice(f"from the distances of the cells, one of level 0 is taken to be {size}")
        tree, frame, _ = assembled(fit_boxes(boxes), boxes)  # their widths were made even
    else:
        tree, frame, _ = from_rectangles(boxes, scale=1)
    return Mesh(tree, frame=frame, outlines=partial(as_outlines, *sides), reading=reading)


def _noise(point: Reals) -> float:
    """Bound how far rounding may have moved a side. Its point and its width were each rounded."""
    rounding = float_rounding(point)
    if (point % 1).any():
        rounding = max(rounding, decimal_rounding(point))
    return 2 * rounding
