"""The one route from polygons to a tree. Whatever it has to assume, it says."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.errors import InputError, notice
from quadcolor.filling import covers
from quadcolor.geometry import polygons as outlines
from quadcolor.geometry.even import fit_even
from quadcolor.geometry.frame import Boxes, Fit, Frame, Placed
from quadcolor.geometry.labeled import fit_labeled
from quadcolor.geometry.polygons import Polygons
from quadcolor.geometry.precision import MOST_SLACK, is_single
from quadcolor.geometry.shape import GIVE_SCALE, remark_on
from quadcolor.geometry.shrunk import SMALLEST_SCALE, estimated_scale
from quadcolor.geometry.tiles import as_tiles
from quadcolor.geometry.uneven import fit_uneven
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, with_roots

Cell = tuple[int, int, int]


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
    """Refuse a scale that is none."""
    if scale is not None and not 0 < scale <= 1:
        raise InputError(f"the scale must be above 0 and at most 1, not {scale}")


def recover(
    polygons: Polygons,
    scale: float | None = None,
    spare: np.ndarray | None = None,
    labels: Integers | None = None,
) -> Placed:
    """A `spare` cell is left out if it overlaps another. `labels` are as in `fit_labeled`."""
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
            found = from_rectangles(boxes, scale, spare, labels)
            return found._replace(frame=found.frame._replace(angle=angle))
        except InputError as error:
            errors.append((np.count_nonzero(~is_rectangle), _with_cause(error, polygons, boxes)))
    raise min(errors, key=lambda counted: counted[0])[1]


def _in_degrees(boxes: Boxes) -> bool:
    return bool((np.abs([boxes.low, boxes.high]) <= (360, 90)).all())


def _with_date_line(error: InputError, boxes: Boxes) -> InputError:
    """A cell that crosses it seems to reach the long way around."""
    width = np.abs(boxes.high - boxes.low)[:, 0]
    if not (_in_degrees(boxes) and width.max() > 180 > 4 * width.min()):
        return error
    problem = "if these are degrees, this cell crosses the date line, or the line where they wrap"
    return InputError(f"{problem}; add 360 to the longitudes east of it", [int(width.argmax())])


def _with_cause(error: InputError, polygons: Polygons, boxes: Boxes) -> InputError:
    given = outlines.rectangles(polygons, 0)[0]
    if (crossing := _with_date_line(error, given)) is not error:
        return crossing
    is_far = np.ptp(polygons.points, axis=0).max() < np.abs(polygons.points).max() / 2
    is_upright = (polygons.following(polygons.points) == polygons.points).any(axis=1)
    if _in_degrees(given) and is_far and is_upright.mean() < 0.5:
        cause = "longitude and latitude bend the cells of a projected grid"
        remedy = "if it is one, reproject it to the coordinate system that it was made in"
        return error.followed_by(f". But {cause}; {remedy}")
    smallest = (boxes.high - boxes.low).min(axis=0)
    was_single = polygons.single or (is_single(polygons.points) and smallest.min() > 0)
    if not (was_single and (boxes.noise > MOST_SLACK * smallest).any()):
        return error
    cause = f"single precision moves these coordinates by up to {boxes.noise.max() / 4:.3g}"
    remedy = "too much for the smallest cells; save them in double precision"
    return error.followed_by(f". But {cause}, which is {remedy}")


def from_rectangles(
    boxes: Boxes,
    scale: float | None,
    spare: np.ndarray | None = None,
    labels: Integers | None = None,
) -> Placed:
    """The rest of the route, for one cell or more that lie along the axes."""
    whole = boxes.scaled(1 / scale) if scale else boxes
    found = None if labels is None else fit_labeled(whole, labels, spare)
    if labels is not None and not found:
        notice("the squares that quadcolor stored with these cells no longer fit, and are ignored")
    if not found:
        found = assembled(_fit(whole, may_be_shrunk=scale is None), boxes, spare)
    return found._replace(frame=found.frame._replace(shrunk_to=scale)) if scale else found


def fit_boxes(boxes: Boxes) -> Fit:
    """An even grid, or else map tiles in degrees."""
    try:
        return fit_even(boxes)
    except InputError as error:
        fit, is_tile = as_tiles(boxes)
        if is_tile.all():
            return fit
        raise _with_date_line(error, boxes) from None


def _fit(boxes: Boxes, may_be_shrunk: bool) -> Fit:
    """The plainest reading that fits. If none does, the fault is named on an even grid."""
    try:
        return fit_boxes(boxes)
    except InputError as error:
        if (boxes.high <= boxes.low).any():
            raise
        scale = estimated_scale(boxes) if may_be_shrunk else 1
        if scale < SMALLEST_SCALE:
            raise error.followed_by(f". No two cells touch; {GIVE_SCALE}") from None
        shrunk = f"the cells are apart, and are taken to be shrunk to {scale:.6g} of their size"
        for attempt in (fit_even, fit_uneven):
            with suppress(InputError):
                fit = attempt(boxes.scaled(1 / scale))
                assumed = (shrunk, *fit.assumed) if scale < 1 else fit.assumed
                return fit._replace(frame=fit.frame._replace(shrunk_to=scale), assumed=assumed)
        raise


def _without_overlap(fit: Fit, spare: np.ndarray) -> Integers:
    """All the cells that are not spare, and each spare one that overlaps none before it."""
    squares = list(zip(fit.level.tolist(), fit.x.tolist(), fit.y.tolist(), strict=True))
    taken = set[Cell]()
    split = set[Cell]()
    kept = list[int]()

    def above(level: int, x: int, y: int) -> Iterator[Cell]:
        while level > 0 and (square := (level := level - 1, x := x >> 1, y := y >> 1)) not in split:
            yield square

    for row in np.argsort(spare, kind="stable").tolist():
        new = list(above(*squares[row]))
        overlaps = squares[row] in split or taken.intersection([squares[row], *new])
        if not (spare[row] and overlaps):
            taken.add(squares[row])
            split.update(new)
            kept.append(row)
    return np.sort(np.array(kept, np.int64))


def assembled(fit: Fit, boxes: Boxes, spare: np.ndarray | None = None) -> Placed:
    """The tree of a fit. What the fit assumed is said only now that it holds."""
    cells = _without_overlap(fit, spare) if spare is not None and spare.any() else None
    try:
        tree = Quadtree.from_leaves(
            *(column if cells is None else column[cells] for column in fit[:3])
        )
    except InputError as error:
        if len(error.rows) != 2:
            raise
        rows = list(error.rows if cells is None else cells[list(error.rows)])
        a, b = ("({:.9g}, {:.9g})".format(*(boxes.low[row] + boxes.high[row]) / 2) for row in rows)
        is_same = len(set(fit.level[rows])) == 1
        problem = f"the cell at {a} is repeated" if is_same else f"the cells at {a} and {b} overlap"
        raise InputError(problem, rows, cause=error.cause) from None
    for assumption in fit.assumed:
        notice(assumption)
    return Placed(with_largest_roots(tree), fit.frame, cells)


def with_largest_roots(tree: Quadtree) -> Quadtree:
    """Where a file names no roots, they are the largest squares that the cells fill, if any."""
    levels = range(int(tree.level.min()) + 1 if len(tree) else 0)
    return with_roots(tree, next((level for level in levels if covers(tree, level)), 0))
