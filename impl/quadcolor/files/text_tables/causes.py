"""Tell why a table gives no mesh: which reading was likeliest meant, and where it failed."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import Cause, InputError
from quadcolor.files.columns import LEAVES, OFTEN_DATA, Reading
from quadcolor.files.table import simplified
from quadcolor.files.text_tables.offers import subtract_one
from quadcolor.files.text_tables.trials import Trial
from quadcolor.geometry.precision import MOST_SLACK, last_digit

FEWEST_DIGITS = 3  # coordinates with fewer are more likely exact than rounded


class Misfits(NamedTuple):
    """The rows that cannot be `level,x,y`."""

    rows: int
    are_most: bool  # they are most of the table, and along both axes


def misfits_of(trial: Trial) -> Misfits:
    """Count the rows that are no squares. If the reading is not one of squares, that is all."""
    table = trial.table
    reading = trial.reading
    everything = Misfits(table.length, True)
    if not reading.counts_squares:
        return everything
    try:
        level, x, y = table.numbers([reading.roles[role] for role in LEAVES], whole=False)
    except InputError:
        return everything
    is_level = (level == np.rint(level)) & (level >= 0) & (level <= MAX_LEVEL)
    side = np.where(is_level, 2.0 ** np.clip(level, 0, MAX_LEVEL), 0)
    bad_x, bad_y = (
        ~((index == np.rint(index)) & (index >= 0) & (index < side)) for index in (x, y)
    )
    count = int(np.count_nonzero(bad_x | bad_y))
    return Misfits(count, count > max(table.length / 2, 1) and bad_x.any() and bad_y.any())


def likeliest_fault(failed: Sequence[Trial]) -> InputError:
    """Give the fault of the reading that the user most likely meant."""
    faults = {trial: fault_of(trial) for trial in failed}

    def likelihood(trial: Trial) -> tuple[bool, ...]:
        names = {simplified(trial.table.header[k]) for k in trial.reading.key}
        cause = faults[trial].cause
        return (
            trial.objection is not None,
            names.isdisjoint(OFTEN_DATA),
            cause is Cause.TOO_FEW_DIGITS,
            cause is Cause.NO_SIZE and trial.fits,  # it has a mesh, but one that is cut off
            cause is Cause.OVERLAP,  # its cells got as far as lying on a grid
            trial.has_sure_names and not trial.reading.counts_squares,
            cause is not Cause.NOT_AN_INTEGER,
        )

    return faults[max(failed, key=likelihood)]


def fault_of(trial: Trial) -> InputError:
    """Say why a reading is not taken. If it has a mesh, that cuts off its largest cells."""
    if trial.objection:
        return InputError(trial.objection)
    if isinstance(trial.result, InputError):
        return with_true_cause(trial, trial.result)
    sizes = f"the sizes that follow from {trial.name_of('level')}"
    problem = (
        f"no column gives a size, and with {sizes}, none of the largest cells touches any cell"
    )
    return InputError(problem, cause=Cause.NO_SIZE)


def with_true_cause(trial: Trial, error: InputError) -> InputError:
    """Look behind the first fault that a reading met, for one that explains it."""
    if not trial.reading.has_coordinates:
        return error
    if error.cause in (Cause.OFF_THE_GRID, Cause.OVERLAP) and (digits := _too_few_digits(trial)):
        return InputError(digits, cause=Cause.TOO_FEW_DIGITS)
    if trial.takes_z_for_the_level:
        problem = f"no column gives a size, and with {trial.name_of('level')} as the level, "
        return InputError((problem, *error.parts), error.rows, cause=Cause.NO_SIZE)
    return error


def _too_few_digits(trial: Trial) -> str | None:
    """Say so if the coordinates were rounded by more than a side may be off its line."""
    if (cells := trial.rectangles()) is None:
        return None
    for span in (cells.x, cells.y):
        unit = last_digit(span.point)
        finest = float(span.width.min())
        if unit <= MOST_SLACK * finest:
            continue
        has_enough_digits = np.abs(span.point).max() >= 10 ** (FEWEST_DIGITS - 1) * unit
        if has_enough_digits and not _are_whole_multiples(span.width, unit):
            return (
                f"the coordinates have too few digits for the smallest cells: they are rounded to "
                f"{unit:.1g}, and those cells are about {finest:.1g} wide; write more digits"
            )
    return None


def _are_whole_multiples(widths: np.ndarray, unit: float) -> bool:
    """Widths of whole units need no more digits, so the coordinates may well be exact."""
    return bool(np.abs(widths / unit - np.rint(widths / unit)).max() < 1e-3)


def seems_to_count_from_one(trial: Trial) -> str | None:
    """Name the edit, if squares that are not valid would be so with 1 taken from x and y."""
    if tuple(trial.reading.roles) != LEAVES:
        return None
    from_one = Trial(trial.table, Reading(trial.reading.roles, first=1))
    if not from_one.fits:
        return None
    level, x, y = trial.table.numbers(list(trial.reading.roles.values()), whole=True)
    is_in_one_root = (np.maximum(x, y) <= 1 << level).all()
    if min(x.min(), y.min()) >= 1 and (is_in_one_root or from_one.joins_levels or from_one.fills):
        return f"the indices seem to count from 1: {subtract_one(trial)}"
    return None
