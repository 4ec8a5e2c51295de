"""Try readings on a table: those that its names allow, and others that its values suggest."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np

from quadcolor.errors import InputError, holding_notices
from quadcolor.files import columns
from quadcolor.files.columns import CENTER, CORNERS, Reading
from quadcolor.files.mesh import Mesh
from quadcolor.files.text_tables.locating import PLACES, Columns, located
from quadcolor.filling import fills_its_box
from quadcolor.geometry.frame import Ruler
from quadcolor.geometry.shape import any_touch
from quadcolor.integers import Array

MANY, SAMPLE = 10_000, 500  # in a table of more rows, readings are tried on a sample first
MOST_WIDTHS = 40  # columns that are tried as widths, whatever their names


@dataclass(eq=False)
class Remembered:
    """A table whose columns are parsed once, and may then be edited."""

    table: Columns
    edits: dict[int, Callable[[Array], Array]] = field(default_factory=dict)
    parsed: dict[tuple[int, bool], Array] = field(default_factory=dict)
    extents: dict[tuple[int, int, str], float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.header, self.length = self.table.header, self.table.length
        self.column, self.some = self.table.column, self.table.some

    def numbers(self, indices: Sequence[int], whole: bool) -> list[Array]:
        if new := [k for k in dict.fromkeys(indices) if (k, whole) not in self.parsed]:
            self.parsed |= zip(product(new, [whole]), self.table.numbers(new, whole), strict=True)
        return [self.edits.get(k, np.asarray)(self.parsed[k, whole]) for k in indices]

    def extent(self, point: int, width: int, role: str) -> float:
        """That of all the cells along one axis, if their points have this role."""
        if (point, width, role) not in self.extents:
            (p, w), at = self.numbers([point, width], False), PLACES["{}" + role[1:]]
            self.extents[point, width, role] = float((p + (1 - at) * w).max() - (p - at * w).min())
        return self.extents[point, width, role]

    @cached_property
    def sample(self) -> "Remembered":
        """Its first rows, and some from all over."""
        rows = sorted({*range(SAMPLE), *range(0, self.length, 1 + self.length // SAMPLE)})
        return Remembered(self.some(rows)) if self.length > MANY else self


@dataclass(eq=False)
class Trial:
    """A reading, and what comes of it. That is worked out when it is first asked for."""

    table: Remembered
    reading: Reading
    notices: list[str] = field(default_factory=list)

    @cached_property
    def result(self) -> Mesh | InputError:
        with holding_notices() as self.notices:
            try:
                if len({"root_x", "root_y"} & {*self.reading.roles}) == 1:
                    raise InputError(str(self.objection))
                return located(self.table, self.reading)
            except InputError as error:
                return error

    @property
    def mesh(self) -> Mesh:
        """Raises if there is none."""
        if isinstance(self.result, InputError):
            raise self.result
        return self.result

    @cached_property
    def on_sample(self) -> "Trial":
        return self if self.table.sample is self.table else Trial(self.table.sample, self.reading)

    @property
    def fits(self) -> bool:
        """Rows that are no squares in the sample are none in the table."""
        tried = [self.on_sample, self] if "x" in self.reading.roles else [self]
        return all(isinstance(trial.result, Mesh) for trial in tried)

    @cached_property
    def objection(self) -> str | None:
        return columns.objection_to(self.table.header, self.reading)

    @cached_property
    def fills(self) -> bool:
        return self.fits and fills_its_box(self.mesh.tree)

    @cached_property
    def touches(self) -> bool:
        return self.fits and any_touch(self.mesh.tree)

    @property
    def is_even(self) -> bool:
        return self.fits and not (self.mesh.frame and isinstance(self.mesh.frame.x, Ruler))

    @property
    def misfit(self) -> float:
        """By what part the cells' areas miss that of their rectangle. 0 unless there are widths."""
        roles, table = self.reading.roles, self.table
        with suppress(InputError, KeyError, ZeroDivisionError), np.errstate(all="ignore"):
            dx, dy = table.numbers([roles["dx"], roles["dy"]], False)
            across, up = (table.extent(roles[r], roles[f"d{r[0]}"], r) for r in list(roles)[:2])
            return abs(float(dx @ dy) / (across * up) - 1)
        return 0

    @property
    def points(self) -> list[int]:
        """The columns that place the cells."""
        return [k for role, k in self.reading.roles.items() if role not in ("level", "dx", "dy")]


def those_that_fit(trials: list[Trial]) -> list[Trial]:
    """In a large table, one reading of some points spares others the trial that they cannot win."""

    def spares(done: Trial, other: Trial) -> bool:
        if done.table.length <= MANY or done.points != other.points or done.objection:
            return False
        if done.fills or not (done.is_even and done.touches):
            return done.fills
        return not other.on_sample.is_even or 0 < done.misfit < 2 * other.misfit

    found: list[Trial] = []
    for trial in sorted(trials, key=lambda each: not each.on_sample.is_even):
        found += [trial] * (not any(spares(done, trial) for done in found) and trial.fits)
    return [trial for trial in trials if trial in found]


def _positive(table: Remembered, k: int) -> bool:
    with suppress(InputError):
        columns = (each.numbers([k], False)[0] for each in (table.sample, table))
        return all(((column > 0) & np.isfinite(column)).all() for column in columns)
    return False


def by_any_widths(table: Remembered, tried: list[Trial]) -> Iterator[Trial]:
    """Readings with any two columns as the widths, if their areas add up to their rectangle's."""
    names, known = columns.meanings(table.header), [trial.reading for trial in tried]
    for point in {tuple(t.points): None for t in tried if len(t.points) == 2}:
        others = [k for k, n in enumerate(names) if k not in point and n not in ("color", "block")]
        widths = [k for k in others if _positive(table, k)][:MOST_WIDTHS]
        for roles, a, b in product([CENTER, *CORNERS], widths, widths):
            reading = Reading(dict(zip((*roles, "dx", "dy"), (*point, a, b), strict=True)))
            if reading not in known and (trial := Trial(table, reading)).misfit < 0.02:
                yield trial


def edit_that_fills(table: Remembered, trials: list[Trial]) -> str | None:
    """A convention that no option selects, in words, if the cells fill their region under it."""
    for trial in trials:
        roles, header = trial.reading.roles, table.header
        if "xmax" in roles:
            upper = roles["xmax"], roles["ymax"]
            edits: dict[int, Callable[[Array], Array]] = dict.fromkeys(upper, lambda side: side + 1)
            said = "the upper bounds look inclusive: add 1 to {} and {}".format(
                *(header[k] for k in upper)
            )
        elif "level" in roles and "x" not in roles:
            edits = {roles["level"]: np.negative}
            said = (
                f"the rows look like {trial.reading.meaning(header)}, but {header[roles['level']]} "
                "counts up from the finest cell: subtract it from its greatest value"
            )
        else:
            continue
        if Trial(Remembered(table.table, edits, table.parsed), trial.reading).fills:
            return said
    return None
