"""All that a column might say about where its cells are, or how large."""

import numpy as np

from quadcolor.files.columns import BOXES
from quadcolor.geometry.frame import Frame, tidied
from quadcolor.integers import Array
from quadcolor.quadtree import Quadtree


def indices_of(tree: Quadtree) -> dict[str, Array]:
    """Give the column and the row of each square, in the whole tree and within its root."""
    x, y = tree.x, tree.y
    if tree.root_level > 0:
        root_side = 2 ** (tree.level - tree.root_level)
        x, y = x % root_side, y % root_side
    return {"x": tree.x, "y": tree.y, "x in root": x, "y in root": y}


def measures_of(tree: Quadtree, frame: Frame) -> dict[str, Array]:
    """Measure each cell in every way. A measure that is a role has the name of that role."""
    sides = frame.boxes(tree)
    left, bottom, right, top = sides
    width = tidied(right - left, right, left)
    height = tidied(top - bottom, top, bottom)
    corners = frame._replace(shrunk_to=1).corners(tree)
    found = indices_of(tree)
    found["xc"] = tidied((left + right) / 2, right, left)
    found["yc"] = tidied((bottom + top) / 2, top, bottom)
    found |= dict(zip(BOXES, sides, strict=True))
    found |= {"dx": width, "dy": height, "area": width * height, "center": corners.mean(axis=1)}
    if frame.angle:  # then the file's own axes are not those of the grid
        for pick in (np.mean, np.min, np.max):
            for axis, values in enumerate(pick(corners, axis=1).T):
                found[f"{pick.__name__} {axis}"] = values
    return found
