"""Choose how a table is read, by the rules under "How a table is read" in docs/formats.md.

`choose` applies the rules, and each has a function below, in the order of the manual.
"""

from dataclasses import replace

import numpy as np

from quadcolor.errors import InputError, notice
from quadcolor.files.columns import Asked
from quadcolor.files.mesh import Mesh
from quadcolor.files.text_tables import candidates, refusals, remarks
from quadcolor.files.text_tables.causes import fault_of
from quadcolor.files.text_tables.choice import Choice, Standing
from quadcolor.files.text_tables.conventions import convention_that_beats
from quadcolor.files.text_tables.cut_off import cuts_off_its_largest_cells
from quadcolor.files.text_tables.given_columns import given_reading
from quadcolor.files.text_tables.names import allowed
from quadcolor.files.text_tables.offers import Reread
from quadcolor.files.text_tables.parsed import Columns, ParsedTable
from quadcolor.files.text_tables.trials import Trial
from quadcolor.geometry.shape import FEW


@np.errstate(all="ignore")  # a column may hold any number, and what overflows is refused by name
def choose(given: Columns, asked: Asked, has_header: bool, reread: Reread | None) -> Mesh:
    """Find the mesh that a table means, or refuse it and say why."""
    table = ParsedTable(given)
    if asked.columns:
        taken = obey_the_given_columns(table, asked)
    else:
        trials = [Trial(table, reading) for reading in allowed(table.header, asked.format)]
        taken = _by_the_rules(Choice(trials, asked.format, has_header, reread))
    for assumption in taken.notices:
        notice(assumption)
    is_tiles = taken.reading.is_tiles(table.header) or (asked.format == "zxy" and not asked.columns)
    return replace(taken.mesh, asked=asked, is_tiles=is_tiles)


def _by_the_rules(choice: Choice) -> Trial:
    if choice.names_squares and choice.has_valid_squares:
        return take_valid_squares(choice)
    if choice.first.table.length == 0:
        return _take_the_empty_mesh(choice)
    fitting = try_every_reading(choice)
    cut_off = find_cut_off_readings(choice, fitting)
    sound = [trial for trial in fitting if trial not in cut_off]
    best = keep_the_heaviest(choice, sound)
    winners = settle_a_tie(best)
    taken = require_evidence(choice, winners, Standing(sound, cut_off, best))
    try_the_conventions(choice, taken)
    try_other_widths(choice, taken)
    remarks.say_how_it_is_read(choice, taken)
    remarks.say_what_tied(taken, best)
    return taken


def _take_the_empty_mesh(choice: Choice) -> Trial:
    """With no rows, any reading will do that the header does not speak against."""
    for trial in choice.contenders:
        is_overruled = trial is not choice.first and choice.names_squares
        if not trial.objection and not is_overruled:
            remarks.say_how_it_is_read(choice, trial)
            return trial
    raise fault_of(choice.first)


def obey_the_given_columns(table: ParsedTable, asked: Asked) -> Trial:
    """Rule 1. The user's own --columns are obeyed."""
    trial = Trial(table, given_reading(table.header, asked))
    if isinstance(trial.result, InputError):
        raise refusals.given_columns_fail(trial, trial.result)
    remarks.say_if_a_convention_is_better(convention_that_beats(trial, [trial]))
    return trial


def take_valid_squares(choice: Choice) -> Trial:
    """Rule 2. Valid level,x,y is the mesh, unless it has gaps and other columns do better."""
    squares = choice.first
    if squares.fills:
        return squares
    if choice.is_open and (rivals := _rivals_of_squares(choice)):
        raise refusals.ambiguous([rivals[0], squares], choice.reread)
    convention = convention_that_beats(squares, _other_uses_of_squares(choice))
    if convention and choice.is_open and _has_even_widths(convention.edited):
        raise refusals.needs_an_edit(convention)
    remarks.say_if_a_convention_is_better(convention)
    if choice.format != "zxy":
        remarks.say_if_squares_may_mean_another_mesh(squares, choice.trials[1:], choice.reread)
    return squares


def _rivals_of_squares(choice: Choice) -> list[Trial]:
    """List the other meshes that fill, or that come from named sizes and have more contacts."""
    squares, *others = choice.contenders
    named = candidates.those_that_fit([t for t in others if _may_rival_squares(t)])
    rivals = [trial for trial in named if trial.fills]
    if not rivals and squares.table.length > FEW:
        rivals = candidates.filling_by_any_widths(choice.trials, named)
    rivals = [trial for trial in rivals if not trial.has_the_mesh_of(squares)]
    if rivals or any(trial.touches and trial.has_the_mesh_of(squares) for trial in named):
        return rivals  # or else other columns bear the squares out
    rivals = [trial for trial in named if _does_better_than(squares, trial)]
    return sorted(rivals, key=lambda trial: -trial.pair_count)


def _does_better_than(squares: Trial, rival: Trial) -> bool:
    """More cells must touch. A few do so by chance where one width is put for several levels."""
    if rival.pair_count <= squares.pair_count:
        return False
    flattens_the_levels = np.ptp(rival.tree.level) == 0 and np.ptp(squares.tree.level) > 0
    return not flattens_the_levels or rival.pair_count > rival.table.length


def _other_uses_of_squares(choice: Choice) -> list[Trial]:
    """List the readings in which to try the conventions. If no squares touch, that is all."""
    squares = choice.first
    if squares.touches or squares.reading.is_tiles(squares.table.header):
        return choice.contenders
    return choice.trials


def _has_even_widths(trial: Trial) -> bool:
    return "level" not in trial.reading.roles and trial.is_even and trial.table.length > FEW


def _may_rival_squares(trial: Trial) -> bool:
    """Cells that neither fill nor lie on an even grid touch by chance, if the widths are data."""
    cells = trial.rectangles()
    if cells is None:
        return not trial.reading.has_coordinates
    if cells.are_specks or not (cells.may_fill or cells.may_be_even or trial.has_sure_names):
        return False
    return trial.fills or trial.is_even or trial.has_sure_names


def try_every_reading(choice: Choice) -> list[Trial]:
    """Rule 3. Try each reading that the names allow. If none fills, try any columns as widths."""
    fitting = candidates.those_that_fit(choice.trials)
    may_try_any_widths = choice.is_open or choice.format == "centers"
    if may_try_any_widths and not any(t.fills and not t.objection for t in fitting):
        fitting += candidates.filling_by_any_widths(choice.trials, fitting)
    return fitting


def find_cut_off_readings(choice: Choice, fitting: list[Trial]) -> list[Trial]:
    """Rule 4. A reading that works out sizes is dropped if it cuts off its largest cells."""
    if choice.format is not None:
        return []
    return list(filter(cuts_off_its_largest_cells, fitting))


def keep_the_heaviest(choice: Choice, sound: list[Trial]) -> list[Trial]:
    """Rule 5. Cells that fill weigh most, then cells that touch, and then an even grid."""
    ruled_out = [trial for trial in choice.trials if trial not in choice.contenders]
    able = [trial for trial in sound if not trial.objection and trial not in ruled_out]
    best = [trial for trial in able if _weight(trial) == max(map(_weight, able))]
    if best and best[0] not in choice.trials:  # unnamed widths do not outweigh sure names
        best += [t for t in able if t in choice.trials and t.has_sure_names and t.touches]
    return best


def _weight(trial: Trial) -> tuple[bool, bool, bool]:
    return trial.fills, trial.touches, trial.is_even


def settle_a_tie(best: list[Trial]) -> list[Trial]:
    """Rule 6. Of readings that weigh the same, keep those that have every pair of each other."""
    if all(other.has_the_mesh_of(best[0]) for other in best[1:]):
        return best
    return [t for t in best if all(t is other or t.has_every_pair_of(other) for other in best)]


def require_evidence(choice: Choice, winners: list[Trial], standing: Standing) -> Trial:
    """Rule 7. Take the first winner that has evidence for it, or else refuse the table."""
    for trial in winners:
        if _has_evidence(choice, trial, standing):
            return trial
    if any(_has_evidence(choice, trial, standing) for trial in standing.best):
        raise refusals.tie_is_unsettled(choice, standing)
    raise refusals.no_reading_will_do(choice, standing)


def _has_evidence(choice: Choice, trial: Trial, standing: Standing) -> bool:
    if choice.trials == [trial]:
        return True
    speaks_for_itself = trial.touches or trial.has_sure_names
    if not speaks_for_itself and any(_weight(t) > _weight(trial) for t in standing.cut_off):
        return False  # dropping a better reading must not hand the table to this one
    overrules_squares = trial is not choice.first and choice.first.reading.counts_squares
    if overrules_squares and (choice.names_squares or trial.reading.works_out_sizes):
        return _may_overrule_squares(choice, trial)
    if speaks_for_itself:
        return True
    return not any(t.has_sure_names and (t.objection or not t.fits) for t in choice.trials)


def _may_overrule_squares(choice: Choice, trial: Trial) -> bool:
    """One row that is no square is a slip. After more, another reading must fill, or be plain."""
    if not choice.has_header or choice.misfits.rows <= 1:
        return False
    is_plain = "xc" in trial.reading.roles or not trial.reading.works_out_sizes
    return trial.fills or (choice.misfits.are_most and is_plain)


def try_the_conventions(choice: Choice, taken: Trial) -> None:
    """Rule 8. Refuse a guess if more cells touch under a convention that no option selects."""
    convention = convention_that_beats(taken, choice.contenders)
    is_own_edit = convention is not None and convention.as_written is taken
    are_valid_tiles = taken.reading.counts_squares and choice.has_valid_squares and is_own_edit
    if convention and taken.is_guess and choice.format is None and not are_valid_tiles:
        raise refusals.needs_an_edit(convention)
    remarks.say_if_a_convention_is_better(convention)


def try_other_widths(choice: Choice, taken: Trial) -> None:
    """Rule 9. Refuse a guess in which no cells touch, if they do with another column as width."""
    if not (choice.is_open and taken.is_guess) or taken.touches or taken.table.length <= FEW:
        return
    if rivals := candidates.touching_by_another_width(choice.trials):
        rival = max(rivals, key=lambda trial: trial.pair_count)
        raise refusals.ambiguous([rival, taken], choice.reread)
