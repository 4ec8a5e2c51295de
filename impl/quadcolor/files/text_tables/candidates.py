"""Find the readings that fit a table: among those that its names allow, and by other widths."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, product

import numpy as np

from quadcolor.errors import InputError
from quadcolor.files import text
from quadcolor.files.columns import CENTER, CORNERS, WIDTHS, Reading
from quadcolor.files.text_tables.names import meanings
from quadcolor.files.text_tables.parsed import ParsedTable
from quadcolor.files.text_tables.rectangles import PLACES, Span
from quadcolor.files.text_tables.trials import Trial

MOST_WIDTHS = 40  # so many columns at most are tried as widths, whatever their names
AREA_ERROR = 0.02  # by this part, rounding may change the summed area of cells that fill


def those_that_fit(trials: Sequence[Trial], known: Sequence[Trial] = ()) -> list[Trial]:
    """List the trials that give a mesh, less those that cannot win. They keep their order.

    `known` are other trials, which were found to fit before.
    """
    found = list(known)
    for trial in sorted(trials, key=lambda each: each.reading.works_out_sizes):
        if not any(_cannot_beat(trial, rival) for rival in found) and trial.fits:
            found.append(trial)
    return [trial for trial in trials if trial in found]


def _cannot_beat(trial: Trial, rival: Trial) -> bool:
    """Tell, without fitting a tree, that a trial is no better than a rival that fits."""
    if rival.objection or not rival.touches:
        return False
    if _sizes_are_given(trial, rival):
        return True
    if not rival.is_even or (cells := trial.rectangles()) is None:
        return False
    rivals_cells = rival.rectangles()
    if rivals_cells and cells.are_shifted_from(rivals_cells):
        return True
    if cells.may_fill:
        return False
    if rival.fills or not cells.may_be_even:
        return True
    return rivals_cells is not None and cells.lie_within(rivals_cells)


def _sizes_are_given(trial: Trial, rival: Trial) -> bool:
    """No size need be worked out where a column gives the same sizes, or sizes that fill."""
    if not trial.reading.works_out_sizes or rival.reading.works_out_sizes:
        return False
    if trial.reading.has_coordinates and rival.reading.has_coordinates:
        is_of_the_same_points = {*trial.reading.point.values()} == {*rival.reading.point.values()}
        if is_of_the_same_points and rival.fills and rival.is_even:
            return True
    return agrees_with_levels(trial, rival)


def agrees_with_levels(trial: Trial, rival: Trial) -> bool:
    """Tell whether the trial's column of levels has the levels of the rival's mesh, or a shift."""
    try:
        (level,) = trial.table.integers_if_any([trial.reading.roles["level"]])
    except InputError:
        return False
    return bool(np.ptp(level - rival.tree.level) == 0)


def filling_by_any_widths(trials: Sequence[Trial], known: Sequence[Trial]) -> list[Trial]:
    """List the readings that fill their rectangle, with any two columns as the widths."""
    table = trials[0].table

    @cache
    def extent(role: str, point: int, width: int) -> float:
        points, widths = table.numbers([point, width], whole=False)
        return Span(points, widths, PLACES[role[1:]]).extent

    def areas_add_up(trial: Trial) -> bool:
        (x_role, x), (y_role, y) = trial.reading.point.items()
        dx, dy = (trial.reading.roles[role] for role in WIDTHS)
        try:
            whole = extent(x_role, x, dx) * extent(y_role, y, dy)
        except InputError:
            return False
        widths, heights = table.numbers([dx, dy], whole=False)
        return abs(float(widths @ heights) - whole) < AREA_ERROR * whole

    likely = list(filter(areas_add_up, _by_any_widths(trials)))
    return [trial for trial in those_that_fit(likely, known) if trial.fills]


def touching_by_another_width(trials: Sequence[Trial]) -> list[Trial]:
    """List the readings in which cells touch on an even grid, with any one column as the width."""
    likely = [
        trial
        for trial in _by_any_widths(trials)
        if trial.reading.takes_one_width_for_two and _may_touch_evenly(trial)
    ]
    return [trial for trial in those_that_fit(likely) if trial.touches and trial.is_even]


def _may_touch_evenly(trial: Trial) -> bool:
    """Tell at a glance whether cells in real coordinates could touch on an even grid."""
    cells = trial.rectangles()
    return cells is not None and cells.may_be_even and not cells.are_specks


def _by_any_widths(trials: Sequence[Trial]) -> Iterator[Trial]:
    """Yield the further readings of the trials' points, with widths that no name suggests."""
    table = trials[0].table
    tried = [trial.reading for trial in trials]
    points = dict.fromkeys(tuple(reading.point.values()) for reading in tried)
    for point in points:
        if len(point) != 2:  # boxes and quadkeys need no widths
            continue
        widths = list(islice(_possible_widths(table, point), MOST_WIDTHS))
        for roles, dx, dy in product([CENTER, *CORNERS], widths, widths):
            reading = Reading(dict(zip((*roles, *WIDTHS), (*point, dx, dy), strict=True)))
            if reading not in tried:
                yield Trial(table, reading)


def _possible_widths(table: ParsedTable, point: Sequence[int]) -> Iterator[int]:
    for k, name in enumerate(meanings(table.header)):
        if k not in point and name not in ("color", "block") and _is_positive(table, k):
            yield k


def _is_positive(table: ParsedTable, k: int) -> bool:
    """Look at a sample first, since parsing one column takes a pass over the whole table."""
    try:
        if min(text.reals("", table.sample.given.column(k)), default=0) <= 0:
            return False
        (column,) = table.numbers([k], whole=False)
    except InputError:
        return False
    return bool(((column > 0) & np.isfinite(column)).all())
