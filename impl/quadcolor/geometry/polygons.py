"""From polygons to rectangles along the axes of their own grid."""

from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.errors import InputError
from quadcolor.geometry.frame import Boxes, Reals, turned
from quadcolor.geometry.precision import MOST_SLACK, SLACK, float_rounding
from quadcolor.integers import Integers

LARGEST = 1e100


class Polygons(NamedTuple):
    """The vertices (x, y) of each polygon in turn, in their order around it."""

    points: Reals
    sizes: Integers
    single: bool = False  # they were stored in single precision

    @property
    def starts(self) -> Integers:
        """Where each polygon's vertices start."""
        return np.asarray(np.cumsum(self.sizes) - self.sizes)

    def owner(self, vertex: int) -> int:
        """Find the polygon that has this vertex."""
        return int(np.searchsorted(self.starts, vertex, "right")) - 1

    def following(self, values: np.ndarray) -> np.ndarray:
        """For each vertex, give the value at the next one around its polygon."""
        result = np.roll(values, -1, axis=0)
        starts = self.starts
        result[starts + self.sizes - 1] = values[starts]
        return result


def gathered(polygons: Iterable[ArrayLike]) -> Polygons:
    """Check the polygons that a caller gives, and put their vertices into one array."""
    if isinstance(polygons, np.ndarray) and _is_a_block_of_vertices(polygons):
        sizes = np.full(len(polygons), polygons.shape[1])
        points = np.ma.filled(polygons.reshape(-1, 2).astype(float), np.nan)
        return Polygons(points, sizes, polygons.dtype == np.float32)
    rings = [_vertices(polygon, row) for row, polygon in enumerate(polygons)]
    points = np.concatenate(rings) if rings else np.zeros((0, 2))
    sizes = np.array(list(map(len, rings)), np.int64)
    return Polygons(points.astype(float), sizes, points.dtype == np.float32)


def _is_a_block_of_vertices(array: np.ndarray) -> bool:
    return array.shape[2:] == (2,) and array.dtype.kind in "iuf"


def _vertices(polygon: ArrayLike, row: int) -> np.ndarray:
    with suppress(TypeError, ValueError, OverflowError):
        ring = np.asarray(polygon)
        if ring.dtype.kind == "O":
            ring = ring.astype(float)
        if ring.shape[1:] == (2,) and ring.dtype.kind in "iuf":
            return ring
    raise InputError("a polygon must be a sequence of (x, y) vertices", [row])


def check_usable(polygons: Polygons) -> None:
    """Refuse too few vertices, and coordinates that are no numbers."""
    if (few := polygons.sizes < 4).any():
        row = int(few.argmax())
        size = polygons.sizes[row]
        shape = "is a triangle" if size == 3 else f"has {size} vertices"
        raise InputError(f"it {shape}, not a rectangle", [row])
    if not (usable := (np.abs(polygons.points) < LARGEST).all(axis=1)).all():
        vertex = int(usable.argmin())
        problem = f"{tuple(polygons.points[vertex].tolist())} is not a usable vertex"
        raise InputError(problem, [polygons.owner(vertex)])


def noise_of(polygons: Polygons) -> Reals:
    """Bound how far rounding may have moved an x, and a y."""
    return np.array([float_rounding(column, polygons.single) for column in polygons.points.T])


def grid_angle(polygons: Polygons) -> float:
    """Find how far the grid is turned, by 45 degrees at most. An angle too small to see is 0."""
    points = polygons.points
    sides = (polygons.following(points) - points) @ np.array([1, 1j])
    length = np.abs(sides)
    # Each side votes by its length, so the rounding of the vertices along a grid line cancels.
    votes = sides / np.maximum(length, np.finfo(float).tiny)
    angle = float(np.angle(np.square(np.square(votes)) @ length)) / 4
    smallest = np.maximum.reduceat(length, polygons.starts).min()
    is_visible = abs(angle) * np.ptp(points, axis=0).max() > SLACK * smallest / 2
    is_exact = (np.minimum(np.abs(sides.real), np.abs(sides.imag)) == 0).all()
    return angle if is_visible and not is_exact else 0.0


def rectangles(polygons: Polygons, angle: float) -> tuple[Boxes, np.ndarray]:
    """Give each polygon's box on a grid of this angle, and whether the polygon is that box."""
    points = turned(polygons.points, -angle)
    starts = polygons.starts
    noise = noise_of(polygons)
    noise = np.full(2, noise.sum()) if angle else noise
    low, high = np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)
    finest = (high - low)[(high > low).all(axis=1)].min(axis=0, initial=LARGEST)
    near = np.clip(noise, 2 * SLACK * finest, MOST_SLACK * finest)
    at_low = points - np.repeat(low, polygons.sizes, axis=0) <= near
    at_high = np.repeat(high, polygons.sizes, axis=0) - points <= near
    on_side = np.packbits(np.hstack((at_low, at_high)), axis=1).ravel()
    corner = np.where((at_low | at_high).all(axis=1), 1 << (at_high @ np.array([1, 2])), 0)
    has_corners = np.bitwise_or.reduceat(corner, starts) == 15
    # Further vertices must not cut a corner off, so each edge has to run along one side.
    along = (on_side & polygons.following(on_side)) != 0
    is_outline = np.logical_and.reduceat(along, starts) | (polygons.sizes == 4)
    return Boxes(low, high, noise), has_corners & is_outline
