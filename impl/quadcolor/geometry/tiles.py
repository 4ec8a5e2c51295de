"""Map tiles by their bounds in degrees. Web Mercator makes them unequal in height."""

from typing import NamedTuple

import numpy as np

from quadcolor.geometry.frame import Axis, Boxes, Fit, Frame, Reals
from quadcolor.geometry.precision import SLACK, decimal_rounding
from quadcolor.integers import Integers

DEEPEST_ZOOM = 40


class Latitude(NamedTuple):
    """The scale of the rows of tiles, which count from the north."""

    def at(self, level: Integers, position: Integers) -> Reals:
        """Give the latitude at which these tiles start."""
        return np.asarray(
            np.degrees(np.arctan(np.sinh(np.pi * (1 - np.ldexp(position, 1 - level)))))
        )


WORLD = Frame(Axis(-180.0, 360.0), Latitude())


def as_tiles(boxes: Boxes) -> tuple[Fit, np.ndarray]:
    """Find the tile that is nearest to each box, and tell whether the box is that tile."""
    (west, south) = boxes.low.T
    (east, north) = boxes.high.T
    width = np.clip(east - west, 360 / 2**DEEPEST_ZOOM, 360)
    zoom = np.rint(np.log2(360 / width)).astype(np.int64)
    top, bottom = (
        np.arcsinh(np.tan(np.radians(np.clip(side, -86, 86)))) for side in (north, south)
    )
    middle = (
        np.clip((west + east + 360) / 720, 0, 1),
        np.clip(0.5 - (top + bottom) / (4 * np.pi), 0, 1),
    )
    x, y = (np.minimum(np.ldexp(part, zoom).astype(np.int64), 2**zoom - 1) for part in middle)
    exact = np.array(
        [WORLD.x.at(zoom, x), WORLD.y.at(zoom, y + 1), WORLD.x.at(zoom, x + 1), WORLD.y.at(zoom, y)]
    )
    given = np.array([west, south, east, north])
    height = exact[3] - exact[1]
    rounding = max(decimal_rounding(given.ravel()), boxes.noise.max())
    allowed = np.clip(rounding, SLACK / 100 * height, 10 * SLACK * height)
    return Fit(zoom, x, y, WORLD), (np.abs(given - exact) <= allowed).all(axis=0)
