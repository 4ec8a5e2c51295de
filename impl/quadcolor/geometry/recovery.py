"""Turn polygons into a tree. Whatever has to be assumed for that is said in a notice."""

from collections.abc import Iterable
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.errors import Cause, InputError, notice
from quadcolor.filling import covers
from quadcolor.geometry import polygons as outlines
from quadcolor.geometry.even import fit_even
from quadcolor.geometry.frame import Boxes, Fit, Frame, Placed
from quadcolor.geometry.ghosts import cells_to_keep
from quadcolor.geometry.labeled import fit_labeled
from quadcolor.geometry.polygons import Polygons
from quadcolor.geometry.precision import MOST_SLACK, is_single
from quadcolor.geometry.shape import GIVE_SCALE, remark_on
from quadcolor.geometry.shrunk import SMALLEST_SCALE, estimated_scale
from quadcolor.geometry.tiles import as_tiles
from quadcolor.geometry.uneven import fit_uneven
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, with_roots


def from_polygons(polygons: Iterable[ArrayLike], *, scale: float | None = None) -> Quadtree:
    """Find the quadtree that has these cells. The grid may be turned, or have unequal widths.

    Parameters:
        polygons: The (x, y) vertices of each cell, which is a rectangle. It may have further
            vertices along its sides.
        scale: The fraction of its size to which each cell was shrunk, where that cannot be seen.

    Returns:
        A `Quadtree` with a row for each cell, in the order given.

    Raises:
        InputError: The cells are not those of a quadtree. The error names a cell and the cause.

    Example:
        >>> first, second = [(0, 0), (1, 1), (0, 2), (-1, 1)], [(1, 1), (2, 2), (1, 3), (0, 2)]
        >>> list(from_polygons([first, second]))
        [Square(level=1, x=0, y=0), Square(level=1, x=1, y=0)]
    """
    tree, frame, _ = recover(outlines.gathered(polygons), scale)
    remark_on(tree, frame, may_be_shrunk=scale is None)
    return tree


def check_scale(scale: float | None) -> None:
    """Refuse a scale that is no fraction of a cell's size."""
    if scale is not None and not 0 < scale <= 1:
        raise InputError(f"the scale must be above 0 and at most 1, not {scale}")


def recover(
    polygons: Polygons,
    scale: float | None = None,
    is_ghost: np.ndarray | None = None,
    labels: Integers | None = None,
) -> Placed:
    """Find the tree of some polygons.

    A ghost is left out if it overlaps another cell. `labels` are as for `fit_labeled`.
    """
    check_scale(scale)
    if len(polygons.sizes) == 0:
        return Placed(Quadtree.from_squares([]), Frame())
    outlines.check_usable(polygons)
    errors = []
    for angle in dict.fromkeys((outlines.grid_angle(polygons), 0.0)):
        boxes, is_rectangle = outlines.rectangles(polygons, angle)
        try:
            if not is_rectangle.all():
                raise InputError(
                    "it is not a rectangle along the grid's axes", [int(is_rectangle.argmin())]
                )
            found = from_rectangles(boxes, scale, is_ghost, labels)
            return found._replace(frame=found.frame._replace(angle=angle))
        except InputError as error:
            errors.append((np.count_nonzero(~is_rectangle), _with_cause(error, polygons, boxes)))
    raise min(errors, key=lambda counted: counted[0])[1]


def _in_degrees(boxes: Boxes) -> bool:
    return bool((np.abs([boxes.low, boxes.high]) <= (360, 90)).all())


def _date_line_error(boxes: Boxes) -> InputError | None:
    """Blame a cell that seems to reach the long way around the globe, if there is one."""
    width = np.abs(boxes.high - boxes.low)[:, 0]
    if not (_in_degrees(boxes) and width.max() > 180 > 4 * width.min()):
        return None
    problem = "if these are degrees, this cell crosses the date line, or the line where they wrap"
    return InputError(f"{problem}; add 360 to the longitudes east of it", [int(width.argmax())])


def _with_cause(error: InputError, polygons: Polygons, boxes: Boxes) -> InputError:
    """Add to an error what is likely behind it: the date line, a projection, or lost precision."""
    unturned, _ = outlines.rectangles(polygons, 0)
    if crossing := _date_line_error(unturned):
        return crossing
    if _in_degrees(unturned) and _look_bent(polygons):
        cause = "longitude and latitude bend the cells of a projected grid"
        remedy = "if it is one, reproject it to the coordinate system that it was made in"
        return error.followed_by(f". But {cause}; {remedy}")
    if _single_precision_is_too_coarse(polygons, boxes):
        cause = f"single precision moves these coordinates by up to {boxes.noise.max() / 4:.3g}"
        remedy = "too much for the smallest cells; save them in double precision"
        return error.followed_by(f". But {cause}, which is {remedy}")
    return error


def _look_bent(polygons: Polygons) -> bool:
    """Tell whether the cells cover a small region far from the origin, and most sides slant."""
    is_far = np.ptp(polygons.points, axis=0).max() < np.abs(polygons.points).max() / 2
    is_upright = (polygons.following(polygons.points) == polygons.points).any(axis=1)
    return bool(is_far and is_upright.mean() < 0.5)


def _single_precision_is_too_coarse(polygons: Polygons, boxes: Boxes) -> bool:
    smallest = (boxes.high - boxes.low).min(axis=0)
    was_single = polygons.single or (is_single(polygons.points) and smallest.min() > 0)
    return bool(was_single and (boxes.noise > MOST_SLACK * smallest).any())


def from_rectangles(
    boxes: Boxes,
    scale: float | None,
    is_ghost: np.ndarray | None = None,
    labels: Integers | None = None,
) -> Placed:
    """Find the tree of one cell or more, which are rectangles along the axes."""
    whole = boxes.scaled(1 / scale) if scale else boxes
    found = None if labels is None else fit_labeled(whole, labels, is_ghost)
    if labels is not None and not found:
        notice("the squares that quadcolor stored with these cells no longer fit, and are ignored")
    if not found:
        found = assembled(_fit(whole, may_be_shrunk=scale is None), boxes, is_ghost)
    return found._replace(frame=found.frame._replace(shrunk_to=scale)) if scale else found


def fit_boxes(boxes: Boxes) -> Fit:
    """Fit an even grid to some boxes, or else the grid of map tiles in degrees."""
    try:
        return fit_even(boxes)
    except InputError as error:
        fit, is_tile = as_tiles(boxes)
        if is_tile.all():
            return fit
        raise _date_line_error(boxes) or error from None


def _fit(boxes: Boxes, may_be_shrunk: bool) -> Fit:
    """Find the plainest grid that fits. If none does, name the fault on an even grid."""
    try:
        return fit_boxes(boxes)
    except InputError as error:
        if (boxes.high <= boxes.low).any():
            raise
        scale = estimated_scale(boxes) if may_be_shrunk else 1
        if scale < SMALLEST_SCALE:
            raise error.followed_by(f". No two cells touch; {GIVE_SCALE}") from None
        for fit_grid in (fit_even, fit_uneven):
            with suppress(InputError):
                return _as_shrunk(fit_grid(boxes.scaled(1 / scale)), scale)
        raise


def _as_shrunk(fit: Fit, scale: float) -> Fit:
    """Note in a fit that its cells were given at this part of their size."""
    if scale == 1:
        return fit
    said = f"the cells are apart, and are taken to be shrunk to {scale:.6g} of their size"
    return fit._replace(frame=fit.frame._replace(shrunk_to=scale), assumed=(said, *fit.assumed))


def assembled(fit: Fit, boxes: Boxes, is_ghost: np.ndarray | None = None) -> Placed:
    """Build the tree of a fit. What the fit assumed is said only now that it holds."""
    columns = [fit.level, fit.x, fit.y]
    cells = None
    if is_ghost is not None and is_ghost.any():
        cells = cells_to_keep(fit, is_ghost)
        columns = [column[cells] for column in columns]
    try:
        tree = Quadtree.from_leaves(*columns)
    except InputError as error:
        if error.cause is not Cause.OVERLAP:
            raise
        rows = [row if cells is None else int(cells[row]) for row in error.rows]
        raise _overlap_error(fit, boxes, rows) from None
    for assumption in fit.assumed:
        notice(assumption)
    return Placed(with_largest_roots(tree), fit.frame, cells)


def _overlap_error(fit: Fit, boxes: Boxes, rows: list[int]) -> InputError:
    """Name two cells that overlap by their centers, since the user has never seen their squares."""
    a, b = (f"({x:.9g}, {y:.9g})" for x, y in (boxes.low[rows] + boxes.high[rows]) / 2)
    is_repeated = fit.level[rows[0]] == fit.level[rows[1]]
    problem = f"the cell at {a} is repeated" if is_repeated else f"the cells at {a} and {b} overlap"
    return InputError(problem, rows, cause=Cause.OVERLAP)


def with_largest_roots(tree: Quadtree) -> Quadtree:
    """Take as roots the largest squares that the cells fill, for a file that names no roots."""
    if len(tree) > 0:
        for level in range(int(tree.level.min()) + 1):
            if covers(tree, level):
                return with_roots(tree, level)
    return with_roots(tree, 0)
