"""The three ways in which a function is put to its contracts. Each raises if it finds a breach."""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from functools import cache
from itertools import chain, product
from typing import Any

from quadcolor.errors import InputError, holding_notices
from quadcolor.examples import LOWER_BOUND_CODES, degree_five
from quadcolor.plugins.values import Rows, decided_rows
from quadcolor_proofs.contract_check.arguments import Driver, integer_parameters, is_driven
from quadcolor_proofs.contract_check.discovery import Subject
from quadcolor_proofs.contract_check.monitor import BreachError, Monitor
from quadcolor_proofs.tools.prover import ExcludedError, prove, using_crosshair
from quadcolor_proofs.verdict import RefutedError, show
from quadcolor_spec import enumeration
from quadcolor_spec.squares import Square
from quadcolor_spec.trees import depth, from_code

ENUMERATED = "every subset of up to 2 splits, and every tree of up to 3"
SPLITS_AND_GAPS = 3
BOUND = f"every subset with up to {SPLITS_AND_GAPS} splits and gaps together"
FOR_EVERY_OPTION = {  # a few meshes on which the options make a difference
    "a balanced tree of 7 squares": from_code(LOWER_BOUND_CODES["needs-three"]),
    "an unbalanced subset of 5": [
        Square(1, 0, 0),
        Square(3, 4, 1),
        Square(3, 4, 2),
        Square(2, 3, 1),
        Square(2, 2, 2),
    ],
    "a block of 3 by 2": [Square(2, x, y) for y in (1, 2) for x in (1, 2, 3)],
}
MESH_EXAMPLES = 60
INTEGER_EXAMPLES = 300
STEPS_UP_TO = 32  # squares; beyond, the steps' contracts would cost cubic time
PROCESSOR_SECONDS = 30  # for one example


class CounterexampleError(RefutedError):
    """A breach or a crash, with the input that shows it."""

    def __init__(self, cause: Exception, where: str) -> None:
        self.contract = cause.contract if isinstance(cause, BreachError) else None
        super().__init__(f"{cause if self.contract else repr(cause)}, on {where}")


@contextmanager
def ending_in_time(seconds: float, even_if_compiled: bool = False) -> Iterator[None]:
    """Stop an endless loop. The clock counts processor time, so a busy machine does not matter.

    Compiled code never lets Python raise, so there the signal ends the process.
    """

    def give_up(*_: object) -> None:
        raise TimeoutError("it does not end")

    if not hasattr(signal, "setitimer"):
        yield
        return
    signal.signal(signal.SIGVTALRM, signal.SIG_DFL if even_if_compiled else give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def _attempt(call: Callable[[], object], where: Callable[[], str]) -> None:
    try:
        with ending_in_time(PROCESSOR_SECONDS), suppress(ExcludedError):
            call()
    except Exception as error:
        raise CounterexampleError(error, where()) from None


@cache
def _inner_steps(monitor: Monitor) -> frozenset[Subject]:
    """Find the functions that get examples only from their callers."""
    return frozenset(subject for subject in monitor.subjects if not is_driven(subject))


def _try_mesh(
    monitor: Monitor, subject: Subject, driver: Driver, rows: Rows, switches: dict[str, bool]
) -> None:
    def call() -> None:
        arguments = driver.arguments(rows, switches)
        is_small = len(rows) <= STEPS_UP_TO and depth(rows) <= 8
        monitor.call(subject, arguments, _inner_steps(monitor) if is_small else frozenset())

    _attempt(call, lambda: " ".join([show(rows), *(f"{k}={v}" for k, v in switches.items())]))


def _try_and_shrink(
    monitor: Monitor, subject: Subject, driver: Driver, rows: Rows, switches: dict[str, bool]
) -> None:
    try:
        _try_mesh(monitor, subject, driver, rows, switches)
    except CounterexampleError:
        for k in range(len(rows)):  # one of these raises instead, if it fails too
            _try_and_shrink(monitor, subject, driver, [*rows[:k], *rows[k + 1 :]], switches)
        raise


@cache
def _small_meshes() -> list[Rows]:
    subsets = chain.from_iterable(map(enumeration.subsets_with_splits, range(3)))
    hard = [*map(from_code, LOWER_BOUND_CODES.values()), degree_five()]
    return sorted([(), *subsets, *enumeration.trees_with_splits(3), *hard], key=len)


def enumerate_meshes(monitor: Monitor, subject: Subject, driver: Driver) -> None:
    """Try every small mesh, the smallest first, so that a failure is shown on a smallest one."""
    monitor.stage = "examples"
    for rows in _small_meshes():
        for values in product((False, True), repeat=len(driver.switches)):
            switches = dict(zip(driver.switches, values, strict=True))
            _try_and_shrink(monitor, subject, driver, rows, switches)


def _try_options(
    monitor: Monitor, subject: Subject, driver: Driver, rows: Rows, options: dict[str, Any]
) -> None:
    def call() -> None:
        arguments = driver.arguments(rows, dict.fromkeys(driver.switches, False)) | options
        try:
            with holding_notices():  # a mesh has gaps on purpose
                monitor.call(subject, arguments, frozenset())
        except InputError:
            # Only an algorithm that is asked for by name may refuse these meshes.
            if options.get("algorithm", "auto") == "auto":
                raise

    _attempt(call, lambda: " ".join([show(rows), *(f"{k}={v}" for k, v in options.items())]))


def enumerate_options(monitor: Monitor, subject: Subject, driver: Driver) -> None:
    """Try every set of options on a few small meshes."""
    monitor.stage = "examples"
    for rows in FOR_EVERY_OPTION.values():
        for options in driver.option_sets():
            _try_options(monitor, subject, driver, rows, options)


def _run_hypothesis(test: Callable[[Any], None], strategy: Any, examples: int) -> None:
    from hypothesis import HealthCheck, Phase, given, settings

    steady: Any = settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        report_multiple_bugs=False,
        phases=(Phase.generate, Phase.shrink),
    )
    steady(given(strategy)(test))()  # type: ignore[no-untyped-call]


def sample_meshes(monitor: Monitor, subject: Subject, driver: Driver) -> None:
    """Try balanced, unbalanced, partial and 60-deep meshes, from the public strategies."""
    from hypothesis import strategies as st

    from quadcolor.testing.strategies import meshes

    def test(drawn: Any) -> None:
        _try_mesh(monitor, subject, driver, drawn[0], drawn[1])

    monitor.stage = "examples"
    switches = st.fixed_dictionaries(dict.fromkeys(driver.switches, st.booleans()))
    _run_hypothesis(test, st.tuples(meshes(), switches), MESH_EXAMPLES)


def sample_integers(monitor: Monitor, subject: Subject, types: dict[str, type]) -> None:
    """Try small integers, which meet most preconditions, and some of any size."""
    from hypothesis import strategies as st

    def test(arguments: dict[str, Any]) -> None:
        _attempt(lambda: monitor.call(subject, arguments, monitor.subjects), lambda: str(arguments))

    monitor.stage = "examples"
    integers = st.integers(-1, 4) | st.integers(0, 63) | st.integers(0, 2**60) | st.integers()
    each = {name: st.booleans() if kind is bool else integers for name, kind in types.items()}
    _run_hypothesis(test, st.fixed_dictionaries(each), INTEGER_EXAMPLES)


def prove_for_integers(monitor: Monitor, subject: Subject, types: dict[str, type]) -> None:
    """Confirm the contracts over all paths, on unbounded integers."""

    def statement(**arguments: Any) -> bool:
        monitor.call(subject, arguments, monitor.subjects)
        return True

    statement.__name__ = subject.name
    monitor.stage = f"all inputs of {subject.name}"
    prove(statement, types)


def prove_for_small_trees(monitor: Monitor, subject: Subject, driver: Driver) -> None:
    """Confirm the contracts over all paths, with a symbolic boolean for each split and gap.

    Once a path has chosen its tree, every value is plain. So the arguments and the contracts are
    evaluated without CrossHair's tracing.
    """
    with using_crosshair():
        from crosshair.tracers import NoTracing

        from quadcolor.plugins.crosshair_types import decide

    # The steps on integers are confirmed for all inputs in their own right.
    callees = frozenset(s for s in monitor.subjects if integer_parameters(s) is None)

    def statement(**chosen: bool) -> bool:
        switches = {name: True if chosen[name] else False for name in driver.switches}  # noqa: SIM210
        with monitor.around_conditions():
            arguments = driver.arguments(decided_rows(decide, SPLITS_AND_GAPS), switches)
        monitor.call(subject, arguments, callees)
        return True

    statement.__name__ = subject.name
    monitor.stage = "small trees"
    monitor.around_conditions = NoTracing
    try:
        prove(statement, dict.fromkeys(driver.switches, bool))
    finally:
        monitor.around_conditions = nullcontext
