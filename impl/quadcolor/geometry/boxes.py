"""A quadtree from cells that are given as boxes in real coordinates."""

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.errors import InputError, column_term
from quadcolor.geometry.frame import Boxes, Frame, Placed, Reals
from quadcolor.geometry.polygons import LARGEST, Polygons
from quadcolor.geometry.precision import float_rounding
from quadcolor.geometry.recovery import assembled, fit_boxes
from quadcolor.geometry.shape import remark_on
from quadcolor.quadtree import Quadtree


def from_boxes(xmin: ArrayLike, ymin: ArrayLike, xmax: ArrayLike, ymax: ArrayLike) -> Quadtree:
    """Find the quadtree or forest that has these rectangles as its cells.

    Parameters:
        xmin, ymin, xmax, ymax: The sides of each cell, in real coordinates. The cells must all
            have one shape, but need not be square, nor start at zero.

    Returns:
        A `Quadtree` with a row for each cell, in the order given.

    Raises:
        InputError: The cells are not those of a quadtree. The error names a cell and the cause.

    Example:
        >>> list(from_boxes([10, 12, 12], [0, 0, 3], [12, 13, 13], [6, 3, 6]))
        [Square(level=1, x=0, y=0), Square(level=2, x=2, y=0), Square(level=2, x=2, y=1)]
    """
    tree, frame, _ = recover_boxes(xmin, ymin, xmax, ymax)
    remark_on(tree, frame, may_be_shrunk=False)
    return tree


def recover_boxes(xmin: ArrayLike, ymin: ArrayLike, xmax: ArrayLike, ymax: ArrayLike) -> Placed:
    """Find the tree of some boxes, and where it lies: on an even grid, or on the map."""
    boxes = as_boxes(xmin, ymin, xmax, ymax)
    if len(boxes.low) == 0:
        return Placed(Quadtree.from_squares([]), Frame())
    return assembled(fit_boxes(boxes), boxes)


def as_boxes(xmin: ArrayLike, ymin: ArrayLike, xmax: ArrayLike, ymax: ArrayLike) -> Boxes:
    """Check four columns of sides, and note how far rounding may have moved them."""
    sides = np.column_stack(real_columns(xmin=xmin, ymin=ymin, xmax=xmax, ymax=ymax))
    noise = [float_rounding(sides[:, k::2]) if len(sides) else 0 for k in (0, 1)]
    return Boxes(sides[:, :2], sides[:, 2:], np.array(noise))


def as_outlines(xmin: Reals, ymin: Reals, xmax: Reals, ymax: Reals) -> Polygons:
    """Give the same boxes as polygons of four corners."""
    points = np.column_stack((xmin, ymin, xmax, ymin, xmax, ymax, xmin, ymax)).reshape(-1, 2)
    return Polygons(points, np.full(len(xmin), 4))


def real_columns(**columns: ArrayLike) -> list[Reals]:
    """Check that some columns have one length, and hold numbers that can be coordinates."""
    arrays: list[Reals] = []
    for name, values in columns.items():
        try:
            array = np.asarray(values, dtype=np.float64)
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"{name} must be a flat sequence of numbers: {error}") from None
        if array.ndim != 1 or (arrays and len(array) != len(arrays[0])):
            raise InputError(f"{', '.join(columns)} must be flat sequences of one length")
        if not (usable := np.abs(array) < LARGEST).all():
            row = int(np.argmin(usable))
            problem = column_term(name), f" is {array[row]}, which is not a usable coordinate"
            raise InputError(problem, [row])
        arrays.append(array)
    return arrays
