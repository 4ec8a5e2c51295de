"""What the shape of a whole mesh says about how it was read."""

import numpy as np

from quadcolor.adjacency import neighbor_pairs
from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import notice
from quadcolor.geometry.frame import Frame
from quadcolor.option_types import Periodic
from quadcolor.quadtree import Quadtree, ordered

GIVE_SCALE = "if each is shrunk about its center, give the scale with --scale or scale="
FEW = 4  # so many cells may well be apart


def any_touch(tree: Quadtree) -> bool:
    """Tell whether some two cells are neighbors. Two leaves with one parent always are."""
    families = ordered(tree).tree.square[1:].reshape(-1, 4)
    has_siblings = (families >= 0).sum(axis=1).max(initial=0) > 1
    return bool(has_siblings) or len(neighbor_pairs(tree)) > 0


def _meet_around_the_globe(tree: Quadtree, frame: Frame) -> float | None:
    """Find the longitude at which cells meet, if they are in degrees and go all the way around."""
    up = MAX_LEVEL - tree.level
    low, high = tree.x << up, tree.x + 1 << up
    rows = np.flatnonzero((low == low.min()) | (high == high.max()))
    rim = Quadtree.from_leaves(tree.level[rows], tree.x[rows], tree.y[rows])
    west, south, east, north = frame.boxes(rim)
    is_around = abs(east.max() - west.min() - 360) < (east - west).min() / 8
    is_globe = is_around and -360 <= west.min() <= 1e-6 and max(-south.min(), north.max()) < 90.001
    if frame.angle or not is_globe:
        return None
    meet = len(neighbor_pairs(rim, periodic="x")) > len(neighbor_pairs(rim))
    return float(east.max()) if meet else None


def remark_on(
    tree: Quadtree, frame: Frame | None, may_be_shrunk: bool, periodic: Periodic | None = None
) -> None:
    """Say what may surprise a user, whatever the format."""
    if len(tree) > (1 if may_be_shrunk else FEW) and not any_touch(tree):
        remedy = GIVE_SCALE if may_be_shrunk else "if they should, the file was not read as meant"
        notice(f"no two cells touch; {remedy}")
    is_open = len(tree) > 1 and "x" not in (periodic or "")
    if frame and is_open and (longitude := _meet_around_the_globe(tree, frame)) is not None:
        line = "the date line" if abs(longitude - 180) < 1 else f"longitude {longitude:.6g}"
        join = "to make them neighbors, give --periodic x or periodic="
        notice(f"if these are degrees, cells meet across {line}; {join}")
