"""The conventions that no option selects. A table that seems to follow one has to be edited.

The list is closed: a ratio of 4, levels from the finest cell, half widths and inclusive bounds.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError, in_words
from quadcolor.files.columns import LEAVES, WIDTHS
from quadcolor.files.text_tables.candidates import agrees_with_levels
from quadcolor.files.text_tables.trials import Trial


class Convention(NamedTuple):
    """A reading of the table, the same after an edit, and that edit in words."""

    as_written: Trial
    edited: Trial
    advice: str

    @property
    def is_borne_out(self) -> bool:
        """Whether cells touch after the edit. An edit to the levels must make two sizes meet."""
        if "level" in self.edited.reading.roles:
            return self.edited.joins_levels
        return self.edited.touches


def convention_that_beats(taken: Trial, trials: Sequence[Trial]) -> Convention | None:
    """Find the convention under which most cells touch, if more do than in the mesh taken."""
    if taken.fills:
        return None
    likely = (each for each in _conventions(trials) if _may_beat(each, taken))
    return _best(each for each in likely if each.edited.pair_count > taken.pair_count)


def best_convention(trials: Sequence[Trial]) -> Convention | None:
    """Find the convention under which most cells touch, if they touch under any."""
    return _best(_conventions(trials))


def _best(conventions: Iterable[Convention]) -> Convention | None:
    borne_out = [each for each in conventions if each.is_borne_out]
    return max(borne_out, key=lambda each: each.edited.pair_count, default=None)


def _may_beat(convention: Convention, taken: Trial) -> bool:
    """Rule out, without fitting a tree, an edit that cannot make more cells touch."""
    as_written, edited, _ = convention
    if not edited.reading.has_coordinates:
        return True
    if "level" not in edited.reading.roles:
        if as_written is taken and taken.touches:
            return False  # every cell grows, so those that touch now would overlap
    elif _levels_are_explained(convention, taken):
        return False
    before = as_written.rectangles()
    after = edited.rectangles()
    if after is None or after.are_specks:
        return False
    return before is None or not after.lie_within(before)


def _levels_are_explained(convention: Convention, taken: Trial) -> bool:
    """Tell whether a column gives sizes that touch, and the levels only repeat those sizes."""
    if taken.reading.works_out_sizes or not taken.touches:
        return False
    return any(agrees_with_levels(t, taken) for t in (convention.as_written, convention.edited))


def _conventions(trials: Sequence[Trial]) -> Iterator[Convention]:
    for trial in trials:
        roles = trial.reading.roles
        try:
            if "level" in roles:
                yield from _of_levels(trial)
            elif trial.reading.is_boxes:
                yield from _inclusive_bounds(trial)
            elif roles.keys() >= {*WIDTHS}:
                yield _half_widths(trial)
        except InputError:
            continue  # its columns do not hold numbers


def _of_levels(trial: Trial) -> Iterator[Convention]:
    column = trial.reading.roles["level"]
    (levels,) = trial.table.integers_if_any([column])
    if len(levels) == 0 or levels.min() == levels.max():
        return
    if levels.min() < -MAX_LEVEL or levels.max() > MAX_LEVEL:  # then they are no levels at all
        return
    name = trial.name_of("level")
    look_like = f"the rows look like {trial.meaning}, but"
    yield Convention(
        trial,
        trial.edited({column: lambda level: 2 * level}),
        f"{look_like} with a ratio of 4 between levels, not 2: multiply {name} by 2",
    )
    greatest = levels.max() + _levels_above_the_roots(trial)
    yield Convention(
        trial,
        trial.edited({column: lambda level: greatest - level}),
        f"{look_like} {name} counts up from the finest cell: subtract it from its greatest value",
    )


def _levels_above_the_roots(trial: Trial) -> int:
    """Count the levels to add so that plain squares stay in range, as if on a base grid."""
    reading = trial.reading
    if tuple(reading.roles) != LEAVES or reading.is_on_a_base_grid:
        return 0
    x, y = trial.table.integers_if_any(list(reading.point.values()))
    return int(max(x.max(), y.max())).bit_length()


def _half_widths(trial: Trial) -> Convention:
    columns = [trial.reading.roles[role] for role in WIDTHS]
    names = in_words(list(dict.fromkeys(map(trial.name_of, WIDTHS))))
    return Convention(
        trial,
        trial.edited(dict.fromkeys(columns, lambda width: 2 * width)),
        f"the rows look like {trial.meaning}, but with half widths: multiply {names} by 2",
    )


def _inclusive_bounds(trial: Trial) -> Iterator[Convention]:
    columns = [trial.reading.roles[role] for role in ("xmax", "ymax")]
    names = f"{trial.name_of('xmax')} and {trial.name_of('ymax')}"
    sides = trial.table.numbers(trial.reading.key, whole=False)
    if all((side == np.rint(side)).all() for side in sides):
        yield Convention(
            trial,
            trial.edited(dict.fromkeys(columns, lambda side: side + 1)),
            f"the upper bounds look inclusive: add 1 to {names}",
        )
