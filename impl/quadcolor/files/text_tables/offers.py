"""The options that a message offers. Each is first tried, just as the user would give it."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from quadcolor.errors import InputError, holding_notices
from quadcolor.files.columns import LEAVES, Asked
from quadcolor.files.mesh import Mesh
from quadcolor.files.text_tables.given_columns import checked_roles, parse_columns
from quadcolor.files.text_tables.trials import Trial

GAPS = "leave gaps in their rectangle"

Reread = Callable[[Asked], Mesh]  # reads the file anew, from its bytes, with other options


class Option(NamedTuple):
    """The values of --format and --columns, as they are typed."""

    format: str | None
    columns: str | None

    def __str__(self) -> str:
        flags = []
        if self.format:
            flags += ["--format", self.format]
        if self.columns:
            flags += ["--columns", self.columns]
        return shlex.join(flags)

    def asked(self) -> Asked:
        """Parse them as the command does."""
        if self.columns is None:
            return Asked(self.format)
        return Asked(self.format, checked_roles(parse_columns(self.columns)))


def options_for(trial: Trial) -> Iterator[Option]:
    """Yield the options that should select this reading, the plainest first."""
    roles = trial.reading.roles
    names = {role: trial.name_of(role) for role in roles}
    format = "forest" if trial.reading.is_on_a_base_grid else None
    if format and tuple(names.values()) == LEAVES:
        yield Option(format, None)
    if all(map(_can_be_typed, names.values())):
        yield Option(format, ",".join(f"{role}={name}" for role, name in names.items()))
    yield Option(format, ",".join(f"{role}={k + 1}" for role, k in roles.items()))


def _can_be_typed(name: str) -> bool:
    return name.isprintable() and name == name.strip() != "" and not {",", "="} & {*name}


def offers(trials: Sequence[Trial], reread: Reread | None) -> list[str]:
    """Say how to get each of these meshes. One for which no option works is left out."""
    ways = []
    for trial in sorted(trials, key=lambda each: not each.fills):
        mesh = trial.meaning if trial.fills else f"{trial.meaning} that {GAPS}"
        if trial.reading.counts_from_one:
            ways.append(f"for {mesh}, {subtract_one(trial)}")
        elif reread and (option := _option_that_works(trial, reread)):
            ways.append(f"for {mesh}, give {option}")
    return ways


def subtract_one(trial: Trial) -> str:
    """Name the edit for indices that count from 1. No option does that."""
    return f"subtract 1 from {trial.name_of('x')} and {trial.name_of('y')}"


def _option_that_works(trial: Trial, reread: Reread) -> Option | None:
    for option in options_for(trial):
        try:
            with holding_notices():
                if reread(option.asked()).tree == trial.tree:
                    return option
        except InputError:
            continue
    return None
