"""The one step that chooses how a table is read: list the readings, and weigh their geometry."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from quadcolor.adjacency import neighbor_pairs
from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.errors import InputError, holding_notices, notice
from quadcolor.files import columns
from quadcolor.files.columns import WAY_IN, Asked, Reading
from quadcolor.files.locating import Columns, located
from quadcolor.files.mesh import Mesh
from quadcolor.files.table import simplified
from quadcolor.filling import fills_its_box
from quadcolor.geometry.frame import Ruler
from quadcolor.geometry.shape import FEW, any_touch
from quadcolor.quadtree import Quadtree

MOST_ROWS_FOR_A_HINT = 10_000


@dataclass(eq=False)
class Trial:
    """A reading, and what came of it."""

    reading: Reading
    result: Mesh | InputError
    notices: list[str]

    @property
    def mesh(self) -> Mesh:
        """Raises if there is none."""
        if isinstance(self.result, InputError):
            raise self.result
        return self.result

    @cached_property
    def weight(self) -> tuple[bool, bool, bool]:
        """Its cells fill their region; some of them touch; their grid is evenly spaced."""
        tree, frame = self.mesh.tree, self.mesh.frame
        return fills_its_box(tree), any_touch(tree), not (frame and isinstance(frame.x, Ruler))


def _try(table: Columns, reading: Reading) -> Trial:
    with holding_notices() as notices:
        try:
            columns.check_names(table.header, reading)
            return Trial(reading, located(table, reading), notices)
        except InputError as error:
            return Trial(reading, error, notices)


def _fitting(trials: list[Trial]) -> list[Trial]:
    return [trial for trial in trials if isinstance(trial.result, Mesh)]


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


def choose(table: Columns, asked: Asked, has_header: bool = True) -> Mesh:
    """The mesh that the table means. Without a header, other readings are only suggested."""
    header = table.header
    if asked.columns:
        mesh = located(table, reading := columns.named(header, asked))
        return replace(mesh, asked=asked, is_tiles=reading.is_tiles(header))
    readings = columns.allowed(header, asked.format)
    taken = first = _try(table, readings[0])
    is_named = (
        "x" in first.reading.roles and simplified(header[first.reading.roles["level"]]) != "z"
    )
    if table.length > 0 and not (is_named and _fitting([first])):
        taken = _heaviest(table, first, readings[1:], is_named, has_header)
    mesh, reading = taken.mesh, taken.reading
    is_tiles = reading.is_tiles(header) or asked.format == "zxy"
    if is_named and taken is first:
        _doubt(table, first, [] if is_tiles or table.length == 0 else readings[1:])
    elif asked.format is None or len(readings) > 1:
        how = f", as by {reading.option(header)}" * (has_header and not reading.first)
        apart = "; no two cells touch" * (1 < table.length <= FEW and not taken.weight[1])
        notice(f"the rows are read as {reading.meaning()}{how}{apart}")
    for said in taken.notices:
        notice(said)
    return replace(mesh, asked=asked, is_tiles=is_tiles)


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


def _heaviest(
    table: Columns, first: Trial, others: list[Reading], is_named: bool, has_header: bool
) -> Trial:
    """The reading that outweighs every other mesh, if there is evidence for it."""
    misfits, are_most = _misfits(table, first.reading)
    is_a_slip = is_named and misfits <= 1 and table.length > MOST_ROWS_FOR_A_HINT
    trials = [first, *(_try(table, reading) for reading in others if not is_a_slip)]
    header, fitting = table.header, _fitting(trials)
    if fitting[:1] == [first] and "x" in first.reading.roles:  # z is a zoom, or else no level
        fitting = [t for t in fitting if t is first or "level" not in t.reading.roles]
    fitting = [t for t in fitting if not any(_is_superseded(t, other) for other in fitting)]
    most = max((trial.weight for trial in fitting), default=None)
    best = [trial for trial in fitting if trial.weight == most]
    faults = [t for t in trials if isinstance(t.result, InputError)]

    def has_evidence(trial: Trial) -> bool:
        fills, touches, _ = trial.weight
        if (
            trial is not first
            and (is_named or trial.reading.is_guess)
            and "x" in first.reading.roles
        ):
            is_stated = "xc" in trial.reading.roles or not trial.reading.is_guess
            return has_header and misfits > 1 and (fills or (are_most and is_stated))
        is_contested = any(fault.reading.is_sure(header) for fault in faults)
        return touches or trial.reading.is_sure(header) or not is_contested

    if len(trials) == 1 and best:
        return first
    if best and all(_same_mesh(best[0].mesh.tree, other.mesh.tree) for other in best[1:]):
        if found := next(filter(has_evidence, best), None):
            return found
    elif best and any(map(has_evidence, best)):
        raise InputError(f"the columns allow different meshes; {_options(best, header)}")
    if are_most or not is_named:  # then the fault is not that the rows are no squares
        faults = [t for t in faults if t is not first and t.reading.is_sure(header)] or faults
    error = faults[0].result
    assert isinstance(error, InputError)
    ways = [t for t in fitting if t.weight[1] and (t in best or t.reading.first == 0)]
    remedy = f"correct the file, or {_options(ways, header) if ways else WAY_IN}"
    raise InputError(error.problem + f"; {remedy}" * ("--" not in error.problem), error.rows)


def _is_superseded(guess: Trial, other: Trial) -> bool:
    """No size need be guessed where a column gives the same sizes, and its cells touch."""
    if not guess.reading.is_guess or other.reading.is_guess or not other.weight[1]:
        return False
    return bool(np.ptp(guess.mesh.tree.level - other.mesh.tree.level) == 0)


def _options(trials: list[Trial], header: list[str]) -> str:
    return "; or ".join(
        f"for {trial.reading.meaning()}, give {trial.reading.option(header)}" for trial in trials
    )


def _doubt(table: Columns, plain: Trial, readings: list[Reading]) -> None:
    """Valid squares are read as such. Say so if they are also another mesh, in another unit."""
    tree = plain.mesh.tree
    if not readings or plain.weight[0] or np.ptp(tree.level) == 0:
        return
    finest = (1 << tree.level.max() - tree.level) - 1  # the bits that a corner would lack
    are_corners = not ((tree.x | tree.y) & finest).any() and (tree.x | tree.y)[finest > 0].any()
    for reading in readings:
        is_from_one = reading.first == 1 and min(tree.x.min(), tree.y.min()) > 0
        if is_from_one or (are_corners and set(reading.roles) == {"xmin", "ymin", "level"}):
            for other in _fitting([_try(table, reading)]):
                if not _same_mesh(tree, other.mesh.tree) and (is_from_one or other.weight[1]):
                    way = _options([other], table.header)
                    notice(f"x and y count squares from 0 here, but may mean another mesh; {way}")
