"""Tell from its values what a column measures of its cells, and measure that of finer cells."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from quadcolor.errors import notice
from quadcolor.files import columns
from quadcolor.files.mesh import Mesh
from quadcolor.files.table import simplified
from quadcolor.geometry.frame import Frame, tidied
from quadcolor.geometry.shape import FEW
from quadcolor.geometry.tiles import WORLD
from quadcolor.integers import Array
from quadcolor.quadtree import Quadtree
from quadcolor_spec.orders import path

LEVEL = re.compile(r".*levels?|lev|lvl|zoom")
LOCATION = re.compile(
    r"(cell)?(cent(er|re|roid)s?|c|min|max|d|h|mid)?(x|y|lon|lng|lat|longitude|latitude)"
    r"(cent(er|re|roid)|c|min|max|mid|[01])?"
    r"|(cell)?(cent(er|re|roid)s?|size|area|width|bounds|bbox|geometry|wkt)"
    r"|tile(id|path)?|morton.*|easting|northing|indexcellcorner|quadkeys?"
    r"|west|south|east|north"
)
SIZE = re.compile(r"(cell)?([dh][xy]|size|area|width)")
MAYBE = {"left", "right", "top", "bottom", "delta", "height", "delr", "delc"}  # or a layer's, say
ROWS_COMPARED = 10_000
NUMBER = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?(?:[eE][+-]?[0-9]{1,2})?")


def is_location(name: str) -> bool:
    """The name is one for a cell's place or size."""
    return bool(LEVEL.fullmatch(simplified(name)) or LOCATION.fullmatch(simplified(name)))


def _measures(tree: Quadtree, frame: Frame) -> dict[str, Array]:
    """All that a column might say about where its cells are. Roles come under their own names."""
    root_side = 2 ** (tree.level - tree.root_level)
    left, bottom, right, top = sides = frame.boxes(tree)
    width, height = (tidied(high - low, high, low) for low, high in ((left, right), (bottom, top)))
    found: dict[str, Array] = {
        "x": tree.x,
        "y": tree.y,
        "x in root": tree.x % root_side,
        "y in root": tree.y % root_side,
    }
    found |= {
        "xc": tidied((left + right) / 2, right, left),
        "yc": tidied((bottom + top) / 2, top, bottom),
    }
    found |= dict(zip(columns.BOXES, sides, strict=True))
    found |= {"dx": width, "dy": height, "area": width * height}
    corners = frame._replace(shrunk_to=1).corners(tree)
    found["center"] = corners.mean(axis=1)
    if frame.angle:
        for pick in (np.mean, np.min, np.max):
            found |= {
                f"{pick.__name__} {k}": each for k, each in enumerate(pick(corners, axis=1).T)
            }
    return found


def _parts(values: Array) -> Iterator[Array]:
    """The numbers in a column: its components, or what stands out among those in each text."""
    if values.dtype.kind in "iuf":
        yield from values.reshape(len(values), -1).T[:8]
    elif values.ndim == 1:
        rows = [list(map(float, NUMBER.findall(str(value)))) for value in values]
        if min(map(len, rows)) > 1:
            yield from np.array([(r[0], min(r[::2]), min(r[1::2]), min(r[::3])) for r in rows]).T
        elif min(map(len, rows)) > 0:
            yield np.array([len(str(value)) for value in values])  # as a quadkey tells its level


def _follows(values: Array, measure: Array) -> bool:
    """They rise or fall with the measure, and are equal where it is, too often for chance."""
    steps = np.diff(values[np.argsort(measure)].astype(float))
    is_tie = np.diff(np.sort(measure)) <= 1e-12 * np.ptp(measure)
    if is_tie.all() or is_tie.sum() < 2:
        return False
    least = np.abs(steps[~is_tie]).min()
    is_steady = (steps[~is_tie] > 0).all() or (steps[~is_tie] < 0).all()
    return bool(is_steady and np.abs(steps[is_tie]).max() < least / 100)


class Measures:
    """Those of a mesh, beside those of its refinement."""

    def __init__(self, mesh: Mesh, fine: Quadtree) -> None:
        frame = mesh.frame or (WORLD if mesh.is_tiles else Frame())
        self.mesh, self.fine = mesh, fine
        self.old, self.new = _measures(mesh.tree, frame), _measures(fine, frame)

    def of_key(self, reading: columns.Reading) -> dict[int, Array]:
        """The new values of the columns that the cells were read from."""
        tree, fine, table, roles = self.mesh.tree, self.fine, self.mesh.as_table(), reading.roles
        new = dict(self.new)
        if "quadkey" in roles:
            new["quadkey"] = np.array(["".join(map(str, path(square))) for square in fine], object)
        if "level" in roles:
            level = table.numbers([roles["level"]], whole=True)[0][0]
            new["level"] = fine.level + (level - tree.level[0])
        for axis in "xy" if "x" in roles else ():
            if reading.first is None:
                new[axis] = new[f"{axis} in root"]
            else:  # the least root became root 0
                given = table.numbers([roles[axis]], whole=True)[0][0] - reading.first
                roots = given - self.old[axis][0] >> level
                new[axis] = new[axis] + (roots << new["level"]) + reading.first
        return {k: new[role] for role, k in roles.items() if role in new}

    def anew(self, name: str, values: Array) -> Array | None:
        """The column for the new cells, if it is just one of the measures."""
        if values.dtype.kind not in "iuf" or not np.isfinite(values).all():
            return None
        is_named = is_location(name) or simplified(name) in MAYBE
        if LEVEL.fullmatch(simplified(name)):
            offset = values.reshape(len(values), -1) - self.mesh.tree.level[:, None]
            is_level = values.ndim == 1 and np.ptp(offset) == 0 and offset[0, 0] % 1 == 0
            return (self.fine.level + offset[0, 0]).astype(values.dtype) if is_level else None
        for kind, old in self.old.items() if is_named or np.ptp(values) > 0 else ():
            is_real = old.dtype.kind == "f"
            if simplified(name) in ("x", "y"):  # among arrays, an index or else the user's own
                is_shown = not is_real or self.mesh.table is not None
            else:
                is_shown = is_real and (is_named or len(values) > FEW)
            is_alike = is_shown and old.shape == values.shape
            if is_alike and np.allclose(values, old, 1e-7, 1e-6 * np.ptp(old)):
                if not is_named:
                    notice(f"{name} has the {kind} of each cell, so it is worked out anew")
                keeps_type = not is_real or values.dtype.kind == "f"
                return self.new[kind].astype(values.dtype if keeps_type else float)
        return None

    def _follows_any(self, values: Array, kinds: Iterable[str]) -> bool:
        some = slice(None, None, 1 + len(values) // ROWS_COMPARED)
        measures = [self.old[kind][some] for kind in kinds if self.old[kind].ndim == 1]
        with np.errstate(all="ignore"):
            parts = (part for part in _parts(values[some]) if np.ptp(part) > 0)
            return any(_follows(part, old) for part in parts for old in measures)

    def locates(self, name: str, values: Array) -> bool:
        """Its name is one for a cell's size or place, and its values bear that out."""
        if not is_location(name):
            return False
        if LEVEL.fullmatch(simplified(name)) or SIZE.fullmatch(simplified(name)):
            return self._follows_any(values, ["dx", "area"])
        if values.dtype.kind != "f" or not (values % 1).any():  # a label, such as a tile's
            return len(set(values.tolist())) == len(values) or self._follows_any(values, self.old)
        places = np.column_stack([self.old["center"][:, :2], self.old["dx"], np.ones(len(values))])
        known = np.nan_to_num(values, posinf=0, neginf=0)
        rest = known - places @ np.linalg.lstsq(places, known)[0]  # as another projection leaves
        return bool(rest.std() < known.std() / 100) or self._follows_any(values, self.old)

    def may_locate(self, name: str, values: Array) -> bool:
        """Its name or its values suggest that it depends on where a cell is, or on its size."""
        return is_location(name) or simplified(name) in MAYBE or self._follows_any(values, self.old)
