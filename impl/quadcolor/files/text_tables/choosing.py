"""The one step that chooses how a table is read: list the readings, and weigh their geometry."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from quadcolor.adjacency import neighbor_pairs
from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import Cause, InputError, notice
from quadcolor.files import columns
from quadcolor.files.columns import WAY_IN, Asked, Reading
from quadcolor.files.mesh import Mesh
from quadcolor.files.table import simplified
from quadcolor.files.text_tables.locating import Columns, located
from quadcolor.files.text_tables.trials import (
    MANY,
    Remembered,
    Trial,
    by_any_widths,
    edit_that_fills,
    those_that_fit,
)
from quadcolor.geometry.shape import FEW
from quadcolor.quadtree import Quadtree

GAPS = "leave gaps in their rectangle"


def choose(given: Columns, asked: Asked, has_header: bool = True) -> Mesh:
    """The mesh that the table means. Without a header, other readings are only suggested."""
    header, table = given.header, Remembered(given)
    if asked.columns:
        mesh = located(table, reading := columns.named(header, asked))
        return replace(mesh, asked=asked, is_tiles=reading.is_tiles(header))
    trials = [Trial(table, reading) for reading in columns.allowed(header, asked.format)]
    taken = first = trials[0]
    is_named = (
        "x" in first.reading.roles and simplified(header[first.reading.roles["level"]]) != "z"
    )
    is_open = has_header and asked.format is None and "root_x" not in first.reading.roles
    if first.objection or (table.length > 0 and not (is_named and first.fits)):
        taken = _heaviest(trials, is_named, has_header, is_open or asked.format == "centers")
    mesh, reading = taken.mesh, taken.reading
    is_tiles = reading.is_tiles(header) or asked.format == "zxy"
    if is_named and taken is first:
        if not first.fills:
            _doubt(first, trials[1:], is_open, is_tiles)
    elif asked.format is None or len(trials) > 1:
        how = f", as by {reading.option(header)}" * (has_header and not reading.first)
        is_guess = not reading.is_sure(header) or len(reading.key) < len(reading.roles)
        gaps = f"; that is a guess, and the cells {GAPS}" * (is_guess and not taken.fills)
        apart = "; no two cells touch" * (1 < table.length <= FEW and not taken.touches)
        notice(f"the rows are read as {reading.meaning(header)}{how}{gaps}{apart}")
    for said in taken.notices:
        notice(said)
    return replace(mesh, asked=asked, is_tiles=is_tiles)


def _same_mesh(a: Quadtree, b: Quadtree) -> bool:
    """The same cells touch, and are of the same sizes, wherever the whole may lie."""
    pairs = neighbor_pairs(a)
    return np.array_equal(pairs, neighbor_pairs(b)) and (
        len(pairs) == 0
        or (
            np.ptp(a.level - b.level) == 0
            and np.array_equal(neighbor_pairs(a, "edge"), neighbor_pairs(b, "edge"))
        )
    )


def _misfits(table: Columns, reading: Reading) -> tuple[int, bool]:
    """How many rows cannot be level,x,y, and whether that is most of them, along both axes."""
    if "x" in reading.roles:
        with suppress(InputError):
            level, x, y = table.numbers([reading.roles[role] for role in columns.LEAVES], False)
            is_level = (level == np.rint(level)) & (level >= 0) & (level <= MAX_LEVEL)
            side = np.where(is_level, 2.0 ** np.clip(level, 0, MAX_LEVEL), 0)
            in_x, in_y = (~((c == np.rint(c)) & (c >= 0) & (c < side)) for c in (x, y))
            count = int(np.count_nonzero(in_x | in_y))
            return count, count > max(table.length / 2, 1) and in_x.any() and in_y.any()
    return table.length, True


def _weight(trial: Trial) -> tuple[bool, bool, bool]:
    return trial.fills, trial.touches, trial.is_even


def _heaviest(trials: list[Trial], is_named: bool, has_header: bool, any_widths: bool) -> Trial:
    """The reading that outweighs every other mesh, if there is evidence for it."""
    first, table, header = trials[0], trials[0].table, trials[0].table.header
    misfits, are_most = _misfits(table, first.reading)
    if is_named and misfits <= 1 and table.length > MANY:  # a slip, which needs no other reading
        trials, any_widths = trials[:1], False
    ways = those_that_fit(trials)
    if any_widths and not any(trial.fills and not trial.objection for trial in ways):
        ways += _filling_by_widths(trials, ways)
    fitting = [trial for trial in ways if not trial.objection]
    if fitting[:1] == [first] and "x" in first.reading.roles:  # z is a zoom, or else no level
        fitting = [t for t in fitting if t is first or "level" not in t.reading.roles]
    fitting = [t for t in fitting if not any(_is_superseded(t, other) for other in fitting)]
    best = [trial for trial in fitting if _weight(trial) == max(map(_weight, fitting))]
    failed = [trial for trial in trials if trial.objection or trial not in ways]

    def has_evidence(trial: Trial) -> bool:
        roles, is_guess = trial.reading.roles, trial.reading.is_guess
        if trial is not first and (is_named or is_guess) and "x" in first.reading.roles:
            is_stated = "xc" in roles or not is_guess
            return has_header and misfits > 1 and (trial.fills or (are_most and is_stated))
        is_contested = any(other.reading.is_sure(header) for other in failed)
        return trial.touches or trial.reading.is_sure(header) or not is_contested

    if best and best[0] not in trials:  # by columns whose names do not speak for them
        best += [t for t in fitting if t in trials and t.reading.is_sure(header) and t.touches]
    if best and all(_same_mesh(best[0].mesh.tree, other.mesh.tree) for other in best[1:]):
        if found := first if trials == best == [first] else next(filter(has_evidence, best), None):
            return found
    elif any(map(has_evidence, best)):
        raise _ambiguous(best)
    ways = [t for t in ways if t in best or t.objection or t.reading.first == 0]
    raise _refusal(_likeliest(failed, first if is_named and not are_most else None), trials, ways)


def _filling_by_widths(trials: list[Trial], fitting: list[Trial]) -> list[Trial]:
    """A reading that misses the area of its rectangle as much as one that has gaps is not tried."""
    least = min((t.misfit for t in fitting if t.misfit and not t.fills), default=1)
    new = [trial for trial in by_any_widths(trials[0].table, trials) if trial.misfit < least / 2]
    return [trial for trial in those_that_fit(new) if trial.fills]


def _is_superseded(guess: Trial, other: Trial) -> bool:
    """No size need be guessed where a column gives the same sizes, and its cells touch."""
    if not guess.reading.is_guess or other.reading.is_guess or not other.touches:
        return False
    return bool(np.ptp(guess.mesh.tree.level - other.mesh.tree.level) == 0)


def _likeliest(failed: list[Trial], named: Trial | None) -> Trial:
    """Of readings that do not fit: one whose names are not often data, and that got furthest."""

    def likelihood(trial: Trial) -> tuple[bool, ...]:
        header, reading = trial.table.header, trial.reading
        is_on_a_grid = isinstance(trial.result, InputError) and trial.result.cause is Cause.OVERLAP
        is_data = any(simplified(header[k]) in columns.OFTEN_DATA for k in reading.key)
        is_real = "x" not in reading.roles
        return bool(trial.objection), not is_data, is_on_a_grid, reading.is_sure(header) and is_real

    return named or max([t for t in failed if t.objection or not t.fits], key=likelihood)


def _refusal(cause: Trial, trials: list[Trial], ways: list[Trial]) -> InputError:
    """An option is recommended only if it has been tried, and one with gaps only if none fills."""
    error = InputError(cause.objection) if cause.objection else cause.result
    assert isinstance(error, InputError)
    filling = sorted((t for t in ways if t.fills), key=lambda t: "x" not in t.reading.roles)
    filling = [
        t for t in filling if t is filling[0] or not _same_mesh(t.mesh.tree, filling[0].mesh.tree)
    ]
    ways = filling or [trial for trial in ways if trial.touches or trial.objection]
    remedy = None if filling or cause.objection else edit_that_fills(cause.table, trials)
    remedy = remedy or f"correct the file, or {_options(ways) if ways else WAY_IN}"
    return error.followed_by(f"; {remedy}")


def _ambiguous(trials: list[Trial]) -> InputError:
    return InputError(f"the columns allow different meshes; {_options(trials)}")


def _options(trials: list[Trial]) -> str:
    header = trials[0].table.header
    return "; or ".join(
        f"for {t.reading.meaning(header)}{f' that {GAPS}' * (not t.fills)}, "
        f"give {t.reading.option(header)}"
        for t in sorted(trials, key=lambda trial: not trial.fills)
    )


def _doubt(plain: Trial, others: list[Trial], is_open: bool, is_tiles: bool) -> None:
    """Valid squares that leave gaps are read as such, unless other columns give a mesh with none.
    Say so if they are also another mesh, in another unit."""
    tree = plain.mesh.tree
    sized = [t for t in others if is_open and "level" not in t.reading.roles and t.misfit < 0.02]
    rivals = those_that_fit(sized)
    if is_open and len(tree) > FEW and not any(trial.fills for trial in rivals):
        rivals += _filling_by_widths([plain, *others], rivals)
    if rivals := [t for t in rivals if t.fills and not _same_mesh(tree, t.mesh.tree)]:
        raise _ambiguous([rivals[0], plain])
    if is_tiles or np.ptp(tree.level) == 0:
        return
    finest = (1 << tree.level.max() - tree.level) - 1  # the bits that a corner would lack
    are_corners = not ((tree.x | tree.y) & finest).any() and (tree.x | tree.y)[finest > 0].any()
    for other in others:
        is_from_one = other.reading.first == 1 and min(tree.x.min(), tree.y.min()) > 0
        is_by_corners = are_corners and set(other.reading.roles) == {"xmin", "ymin", "level"}
        is_likely = (is_from_one and other.fits) or (is_by_corners and other.touches)
        if is_likely and not _same_mesh(tree, other.mesh.tree):
            notice(
                f"x and y count squares from 0 here, but may mean another mesh; {_options([other])}"
            )
