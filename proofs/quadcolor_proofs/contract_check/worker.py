"""One worker process. It starts with the contracts on, and takes functions one at a time."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import cache

from quadcolor_proofs.contract_check import large, stages
from quadcolor_proofs.contract_check.arguments import driver_for, integer_parameters, is_driven
from quadcolor_proofs.contract_check.coverage import reached_from
from quadcolor_proofs.contract_check.discovery import Subject, discover
from quadcolor_proofs.contract_check.monitor import BreachError, Monitor
from quadcolor_proofs.verdict import NotConfirmedError, RefutedError

LARGE_SECONDS = 600  # of processor time, for one job
Key = tuple[str, str]  # a function, and one of its contracts


@dataclass(frozen=True)
class Listing:
    """A function, as the parent process knows it."""

    name: str
    contracts: dict[str, bool]  # whether each is a precondition
    on_integers: bool
    is_driven: bool
    is_beyond_crosshair: bool
    reaches: set[str]

    @property
    def has_preconditions(self) -> bool:
        """Whether any of its contracts is one."""
        return any(self.contracts.values())


@dataclass(frozen=True)
class Result:
    """What came of driving one function. Its callees' contracts are counted too, by stage."""

    evaluations: dict[Key, dict[str, int]]
    failure: str | None
    refuted: bool
    culprit: Key | None


@cache
def _loaded(package: str) -> tuple[dict[str, Subject], Monitor]:
    subjects = discover(package)
    return {subject.name: subject for subject in subjects}, Monitor(package, subjects)


def listings(package: str) -> list[Listing]:
    """List every function of the package that has contracts."""
    return [
        Listing(
            subject.name,
            {contract.name: contract.is_precondition for contract in subject.contracts},
            integer_parameters(subject) is not None,
            is_driven(subject),
            subject.is_beyond_crosshair,
            reached_from([subject.function], package),
        )
        for subject in _loaded(package)[0].values()
    ]


def _drive(monitor: Monitor, subject: Subject, symbolic: bool) -> None:
    symbolic = symbolic and not subject.is_beyond_crosshair
    if (types := integer_parameters(subject)) is not None:
        stages.sample_integers(monitor, subject, types)
        if symbolic:
            stages.prove_for_integers(monitor, subject, types)
    elif driver := driver_for(subject):
        stages.enumerate_meshes(monitor, subject, driver)
        stages.enumerate_options(monitor, subject, driver)
        stages.sample_meshes(monitor, subject, driver)
        if symbolic:
            stages.prove_for_small_trees(monitor, subject, driver)


def check(package: str, name: str, symbolic: bool = True) -> Result:
    """Put one function through every stage that suits it."""
    subjects, monitor = _loaded(package)
    keys = {c: (subject.name, c.name) for subject in subjects.values() for c in subject.contracts}
    for contract in keys:
        contract.evaluations = {}
    try:
        _drive(monitor, subjects[name], symbolic)
    except (RefutedError, NotConfirmedError) as error:
        culprit = None
        if isinstance(error, stages.CounterexampleError) and error.contract:
            culprit = keys[error.contract]
        return Result({}, str(error), refuted=isinstance(error, RefutedError), culprit=culprit)
    evaluations = {key: contract.evaluations for contract, key in keys.items()}
    return Result(evaluations, failure=None, refuted=False, culprit=None)


def check_large(job: str, compiled: bool) -> str | None:
    """Run one job on the large meshes, and say what is wrong, if anything.

    Where the kernels are interpreted, their preconditions on integers are checked too.
    """
    watching: AbstractContextManager[None] = nullcontext()
    if not compiled:
        subjects, monitor = _loaded("quadcolor")
        on_integers = frozenset(s for s in subjects.values() if integer_parameters(s) is not None)
        watching = monitor.watching(frozenset(), on_integers)
    try:
        with watching, stages.ending_in_time(LARGE_SECONDS, even_if_compiled=compiled):
            large.run_job(job, compiled)
    except Exception as error:
        return str(error) if isinstance(error, RefutedError | BreachError) else repr(error)
    return None
