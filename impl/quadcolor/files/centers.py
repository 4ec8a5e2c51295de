"""A table of cell centers, with the cells' widths or their levels."""

from typing import Any

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.boxes import as_boxes, as_outlines, real_columns
from quadcolor.errors import InputError, notice
from quadcolor.files.columns import meanings
from quadcolor.files.mesh import Mesh
from quadcolor.files.table import Table
from quadcolor.geometry.frame import Reals
from quadcolor.geometry.precision import decimal_rounding, float_rounding
from quadcolor.geometry.recovery import from_rectangles
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree


def are_no_squares(table: Table, columns: list[int]) -> bool:
    """Most rows cannot be level,x,y. A few such are mistakes, and not another kind of table."""
    try:
        level, x, y = table.numbers(columns, whole=False)
    except InputError:
        return False
    side = 2.0 ** np.clip(level, 0, MAX_LEVEL)
    is_odd = [(each % 1 != 0) | (each < 0) | (each >= side) for each in (x, y)]
    return len(level) > 1 and bool(
        np.mean(is_odd[0] | is_odd[1]) > 0.5 and min(map(np.mean, is_odd)) > 0
    )


def _root_width(center: Reals, level: Integers) -> float | None:
    """The closest two columns, or rows, of one level are taken to lie side by side."""
    order, rounding = np.lexsort((center, level)), 2 * float_rounding(center)
    step, steps_level = np.diff(center[order]), level[order][1:]
    is_step = (np.diff(level[order]) == 0) & (step > rounding)
    if not is_step.any():
        return None
    widths = np.ldexp(step[is_step], steps_level[is_step])
    # Of those that agree with the least, the largest cells are the least touched by rounding.
    agree = widths < 1.5 * widths.min()
    return float(
        np.median(widths[agree & (steps_level[is_step] == steps_level[is_step][agree].min())])
    )


def _widths_by_level(x: Reals, y: Reals, level: Integers) -> list[Reals]:
    if (bad := np.abs(level) > MAX_LEVEL).any():
        raise InputError(
            f"level is {level[bad][0]}, but must be at most {MAX_LEVEL}", [int(bad.argmax())]
        )
    across, down = _root_width(x, level), _root_width(y, level)
    roots = across or down or 1.0, down or across or 1.0
    size = "{:.6g} by {:.6g}".format(*roots)
    notice(f"from the distances of the centers, a cell of level 0 is taken to be {size}")
    return [np.ldexp(root, -level) for root in roots]


def from_centers(table: Table, columns: list[int]) -> Mesh:
    """The columns are x, y, and then a level, one width or two."""
    if table.length == 0:
        return Mesh(Quadtree.from_squares([]), table=table, key=columns)
    by_level = meanings(table.header)[columns[2]] == "level"
    x, y = table.numbers(columns[:2], whole=False)
    sizes = table.numbers(columns[2:], whole=by_level)
    real_columns(**{table.header[k]: each for k, each in zip(columns, (x, y, *sizes), strict=True)})
    dx, dy = _widths_by_level(x, y, sizes[0]) if by_level else (sizes[0], sizes[-1])
    if (flat := ~((dx > 0) & (dy > 0))).any():
        raise InputError("its width is not above 0", [int(flat.argmax())])
    sides = x - dx / 2, y - dy / 2, x + dx / 2, y + dy / 2
    # A center and a width are each rounded, and not alike for two neighbors.
    rounding = [max(float_rounding(c), decimal_rounding(c) if (c % 1).any() else 0) for c in (x, y)]
    boxes = as_boxes(*sides)._replace(noise=2 * np.array(rounding))
    tree, frame, _ = from_rectangles(boxes, scale=1)

    def locate(fine: Quadtree) -> dict[int, list[Any]]:
        left, bottom, right, top = frame.boxes(fine)
        new = [(left + right) / 2, (bottom + top) / 2, right - left, top - bottom]
        found = table.spelled(columns, new)
        offset = int(sizes[0][0] - tree.level[0]) if by_level else 0
        return found | ({columns[2]: (fine.level + offset).tolist()} if by_level else {})

    return Mesh(
        tree,
        frame=frame,
        outlines=lambda: as_outlines(*sides),
        table=table,
        key=columns,
        locate=locate,
    )
