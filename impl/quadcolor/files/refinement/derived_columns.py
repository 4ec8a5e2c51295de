"""Tell from its values what a column measures of its cells, and measure that of finer cells."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from quadcolor.errors import notice
from quadcolor.files.columns import Reading
from quadcolor.files.mesh import Mesh
from quadcolor.files.refinement.measures import indices_of, measures_of
from quadcolor.files.table import simplified
from quadcolor.geometry.frame import Frame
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
# These may as well be data, such as the top of a layer of soil.
MAYBE_LOCATIONS = {"left", "right", "top", "bottom", "delta", "height", "delr", "delc"}
MOST_COMPONENTS = 8
ROWS_COMPARED = 10_000
NUMBER = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?(?:[eE][+-]?[0-9]{1,2})?")


def _is_a_location(name: str) -> bool:
    """Tell whether a name is one for a cell's place or size."""
    return bool(LEVEL.fullmatch(simplified(name)) or LOCATION.fullmatch(simplified(name)))


def _suggests_a_location(name: str) -> bool:
    return _is_a_location(name) or simplified(name) in MAYBE_LOCATIONS


def _numbers_in(values: Array) -> Iterator[Array]:
    """Yield columns of numbers that a column holds: its components, or some from its text."""
    if values.dtype.kind in "iuf":
        yield from values.reshape(len(values), -1).T[:MOST_COMPONENTS]
    elif values.ndim == 1:
        rows = [list(map(float, NUMBER.findall(str(value)))) for value in values]
        fewest = min(map(len, rows))
        if fewest > 1:  # they may be points in two or three dimensions, as in WKT
            yield np.array([row[0] for row in rows])
            yield np.array([min(row[::2]) for row in rows])
            yield np.array([min(row[1::2]) for row in rows])
            yield np.array([min(row[::3]) for row in rows])
        elif fewest == 1:
            yield np.array([len(str(value)) for value in values])  # as a quadkey tells its level


def _follows(values: Array, measure: Array) -> bool:
    """Tell whether values rise or fall with a measure, and are equal wherever it is equal."""
    steps = np.diff(values[np.argsort(measure)].astype(float))
    is_tie = np.diff(np.sort(measure)) <= 1e-12 * np.ptp(measure)
    if is_tie.all() or is_tie.sum() < 2:  # too few to tell from chance
        return False
    least = np.abs(steps[~is_tie]).min()
    is_steady = (steps[~is_tie] > 0).all() or (steps[~is_tie] < 0).all()
    return bool(is_steady and np.abs(steps[is_tie]).max() < least / 100)


class DerivedColumns:
    """Tells which columns of a mesh derive from its cells, and recomputes them for finer cells."""

    def __init__(self, mesh: Mesh, fine: Quadtree) -> None:
        self._mesh = mesh
        self._fine = fine
        self._frame = mesh.frame or (WORLD if mesh.is_tiles else Frame())

    @cached_property
    def _old(self) -> dict[str, Array]:
        return measures_of(self._mesh.tree, self._frame)

    @cached_property
    def _new(self) -> dict[str, Array]:
        return measures_of(self._fine, self._frame)

    def of_key(self, reading: Reading) -> dict[int, Array]:
        """Give the new values of the columns that the cells were read from."""
        new = dict(self._new) if reading.has_coordinates else {}
        if "quadkey" in reading.roles:
            keys = ["".join(map(str, path(square))) for square in self._fine]
            new["quadkey"] = np.array(keys, object)
        if "level" in reading.roles:
            shift = self._in_first_row(reading, "level") - self._mesh.tree.level[0]
            new["level"] = self._fine.level + shift
        if reading.counts_squares:
            for axis in "xy":
                new[axis] = self._new_indices(reading, axis, new["level"])
        return {k: new[role] for role, k in reading.roles.items() if role in new}

    def _in_first_row(self, reading: Reading, role: str) -> int:
        first_row = self._mesh.as_table().some([0])
        return int(first_row.numbers([reading.roles[role]], whole=True)[0][0])

    def _new_indices(self, reading: Reading, axis: str, level: Array) -> Array:
        """Give x or y for the new squares, counted as the file counts them."""
        new = indices_of(self._fine)
        if reading.first is None:
            return new[f"{axis} in root"]
        # When the base grid was read, its least root became root 0. That shift is undone.
        given = self._in_first_row(reading, axis) - reading.first
        as_read = indices_of(self._mesh.tree)[axis][0]
        least_root = (given - as_read) >> self._in_first_row(reading, "level")
        return np.asarray(new[axis] + (least_root << level) + reading.first)

    def recomputed(self, name: str, values: Array) -> Array | None:
        """Give a column for the new cells, if it holds just one of the measures of the old ones."""
        if values.dtype.kind not in "iuf" or not np.isfinite(values).all():
            return None
        if LEVEL.fullmatch(simplified(name)):
            return self._recomputed_levels(values)
        kind = self._measure_in(name, values)
        if kind is None:
            return None
        if not _suggests_a_location(name):
            notice(f"{name} has the {kind} of each cell, so it is worked out anew")
        needs_fractions = self._old[kind].dtype.kind == "f" and values.dtype.kind != "f"
        return self._new[kind].astype(float if needs_fractions else values.dtype)

    def _recomputed_levels(self, values: Array) -> Array | None:
        """The column may count its levels from any whole number."""
        if values.ndim != 1:
            return None
        shift = values - self._mesh.tree.level
        if np.ptp(shift) != 0 or shift[0] % 1 != 0:
            return None
        return np.asarray((self._fine.level + shift[0]).astype(values.dtype))

    def _measure_in(self, name: str, values: Array) -> str | None:
        """Name the measure that these values are, if they cannot be that by chance."""
        if np.ptp(values) == 0 and not _suggests_a_location(name):
            return None
        for kind, measure in self._old.items():
            if measure.shape != values.shape or not self._may_hold(name, measure):
                continue
            if np.allclose(values, measure, rtol=1e-7, atol=1e-6 * np.ptp(measure)):
                return kind
        return None

    def _may_hold(self, name: str, measure: Array) -> bool:
        is_real = measure.dtype.kind == "f"
        if simplified(name) in ("x", "y"):  # among arrays, it is an index or else the user's own
            return not is_real or self._mesh.table is not None
        return is_real and (_suggests_a_location(name) or len(measure) > FEW)

    def locates(self, name: str, values: Array) -> bool:
        """Tell whether a name is one for a cell's size or place, and the values bear that out."""
        if not _is_a_location(name):
            return False
        if LEVEL.fullmatch(simplified(name)) or SIZE.fullmatch(simplified(name)):
            return self._follows_any(values, ["dx", "area"])
        is_a_label = values.dtype.kind != "f" or not (values % 1).any()  # such as a tile's
        if is_a_label:
            is_telling = len(set(values.tolist())) == len(values)
        else:
            is_telling = self._is_nearly_linear(values)
        return is_telling or self._follows_any(values, self._old)

    def _is_nearly_linear(self, values: Array) -> bool:
        """Coordinates in another projection are nearly linear in a cell's center and its width."""
        terms = np.column_stack([self._old["center"][:, :2], self._old["dx"], np.ones(len(values))])
        known = np.nan_to_num(values, posinf=0, neginf=0)
        rest = known - terms @ np.linalg.lstsq(terms, known)[0]
        return bool(rest.std() < known.std() / 100)

    def say_if_it_may_be_stale(self, name: str, values: Array) -> None:
        """Name a column that is kept as data, if it seems to depend on a cell's place or size."""
        if _suggests_a_location(name) or self._follows_any(values, self._old):
            notice(
                f"{name} is kept as data: each new cell has the value of the cell that it was in"
            )

    def _follows_any(self, values: Array, kinds: Iterable[str]) -> bool:
        some = slice(None, None, 1 + len(values) // ROWS_COMPARED)
        measures = [self._old[kind][some] for kind in kinds if self._old[kind].ndim == 1]
        with np.errstate(all="ignore"):
            varying = (numbers for numbers in _numbers_in(values[some]) if np.ptp(numbers) > 0)
            return any(_follows(numbers, measure) for numbers in varying for measure in measures)
