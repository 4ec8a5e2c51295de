"""Word the refusal of a table: its cause, and the edit or the options that would get it read."""

from collections.abc import Sequence

from quadcolor.errors import Cause, InputError
from quadcolor.files.columns import GIVE_COLUMNS
from quadcolor.files.text_tables import causes
from quadcolor.files.text_tables.choice import Choice, Standing
from quadcolor.files.text_tables.conventions import Convention, best_convention
from quadcolor.files.text_tables.offers import Reread, offers
from quadcolor.files.text_tables.trials import Trial


def needs_an_edit(convention: Convention) -> InputError:
    """Refuse a table that follows a convention. No option is named, since none would help."""
    return InputError(convention.advice)


def ambiguous(meshes: Sequence[Trial], reread: Reread | None) -> InputError:
    """Refuse a table that gives several meshes, with the option for each."""
    return InputError(f"the columns allow different meshes; {_remedy(meshes, reread)}")


def given_columns_fail(trial: Trial, error: InputError) -> InputError:
    """Refuse a table that has no mesh under the user's own reading."""
    error = causes.with_true_cause(trial, error)
    if advice := causes.seems_to_count_from_one(trial):
        return error.followed_by(f"; {advice}")
    convention = best_convention([trial])
    if convention and (convention.edited.fills or trial.reading.has_coordinates):
        return error.followed_by(f"; {convention.advice}")
    return error


def tie_is_unsettled(choice: Choice, standing: Standing) -> InputError:
    """Refuse a table whose heaviest readings give different meshes."""
    if convention := _better_convention(choice, standing):
        return needs_an_edit(convention)
    return ambiguous(standing.best, choice.reread)


def no_reading_will_do(choice: Choice, standing: Standing) -> InputError:
    """Refuse a table for the fault of its likeliest reading, and say what may help."""
    fault = _fault(choice, standing)
    if convention := _better_convention(choice, standing):
        if any(trial.touches for trial in standing.fitting):
            return needs_an_edit(convention)
        return fault.followed_by(f"; {convention.advice}")
    if fault.cause is Cause.TOO_FEW_DIGITS:
        return fault
    if choice.format is not None and (advice := causes.seems_to_count_from_one(choice.first)):
        return fault.followed_by(f"; {advice}")
    remedy = _remedy(_worth_offering(choice, standing), choice.reread)
    return fault.followed_by(f"; correct the file, or {remedy}")


def _fault(choice: Choice, standing: Standing) -> InputError:
    if choice.names_squares and not choice.misfits.are_most:
        return causes.fault_of(choice.first)
    failed = [t for t in choice.trials if t.objection or t in standing.cut_off or not t.fits]
    return causes.likeliest_fault(failed)


def _better_convention(choice: Choice, standing: Standing) -> Convention | None:
    """Find an edit under which more cells touch than under any reading of the table as it is."""
    if any(trial.fills for trial in standing.fitting):
        return None
    convention = best_convention(choice.contenders)
    most_pairs = max((trial.pair_count for trial in standing.fitting), default=0)
    if convention is None or convention.edited.pair_count <= most_pairs:
        return None
    is_a_slip = choice.names_squares and choice.misfits.rows <= 1
    if is_a_slip and not standing.fitting and not convention.edited.fills:
        return None
    return convention


def _worth_offering(choice: Choice, standing: Standing) -> list[Trial]:
    """Pick from the heaviest readings, a base grid, and those that only the header spoke against.

    A mesh with gaps is offered only if none fills, and none has more cells that touch. Without a
    header the columns may be anything, so that such a mesh shows nothing.
    """
    meshes = [
        t for t in standing.sound if t in standing.best or t.objection or t.reading.first == 0
    ]
    if filling := [trial for trial in meshes if trial.fills]:
        first, *others = sorted(filling, key=lambda trial: not trial.reading.counts_squares)
        return [first, *(trial for trial in others if not trial.has_the_mesh_of(first))]
    if not choice.has_header:
        return []
    with_gaps = [trial for trial in meshes if trial.touches or trial.objection]
    most_pairs = max((trial.pair_count for trial in with_gaps), default=0)
    return [trial for trial in with_gaps if trial.pair_count == most_pairs]


def _remedy(meshes: Sequence[Trial], reread: Reread | None) -> str:
    """Say how to get each mesh. If that names no option, say that --columns can name any."""
    ways = offers(meshes, reread)
    if all(trial.reading.counts_from_one for trial in meshes) or not ways:
        ways.append(GIVE_COLUMNS)
    return "; or ".join(ways)
