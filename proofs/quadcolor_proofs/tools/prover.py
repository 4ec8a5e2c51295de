"""Confirm a statement over all its paths with CrossHair, and accept nothing less.

A statement is a function of integers and booleans. It calls `assume` for its premises and returns
its conclusion. It is proved only if the paths were exhausted, none was dropped or left undecided,
and at least one got past the premises. CrossHair's own contract checking is not used, so no path
is ignored for breaking a callee's contract. The budget counts paths, so load cannot change it.
"""

import inspect
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from quadcolor.errors import optional
from quadcolor_proofs.verdict import NotConfirmedError, RefutedError

VERSION_RUN = "0.0.117"  # of CrossHair, whose inner functions may change in any release
MAX_PATHS = 20_000
SECONDS_FOR_A_PATH = 600.0  # only a guard against a hang


class ExcludedError(Exception):
    """These arguments do not meet the premises."""


def assume(premise: bool) -> None:
    """State a premise."""
    if not premise:
        raise ExcludedError


def prove_all(*statements: Callable[..., bool]) -> int:
    """Prove several statements, and count the paths of all of them together."""
    return sum(map(prove, statements))


def prove(
    statement: Callable[..., bool],
    parameters: dict[str, type] | None = None,
    max_paths: int = MAX_PATHS,
) -> int:
    """Prove a statement, and return the number of paths that reach its conclusion.

    `parameters` gives the type of each argument. By default they are the statement's own.
    """
    if parameters is None:
        own = inspect.signature(statement).parameters
        parameters = {name: each.annotation for name, each in own.items()}
    with using_crosshair():
        return _explore(statement, parameters, max_paths)


@contextmanager
def using_crosshair() -> Iterator[None]:
    """Guard work that relies on CrossHair's inner functions.

    A version that has not been run must first decide two known statements rightly. If it does not,
    or if the work then crashes or is left undecided, the error names that version.
    """
    version = optional("crosshair", "a proof", "verify").__version__
    if version == VERSION_RUN:
        yield
        return
    try:
        _try_known_statements(version)
        yield
    except RefutedError:
        raise
    except Exception as error:
        problem = str(error) if isinstance(error, NotConfirmedError) else repr(error)
        raise NotConfirmedError(
            f"{problem}; the likely cause is CrossHair {version}, since the prover has been run "
            f"only with {VERSION_RUN}: pip install crosshair-tool=={VERSION_RUN}"
        ) from error


@cache
def _try_known_statements(version: str) -> None:
    """Require this version of CrossHair to prove a true statement, and to refute a false one."""

    def true_statement(n: int) -> bool:
        return n < 0 or n + 1 > 0

    def false_statement(n: int) -> bool:
        return n < 0 or 3 * n != 370_370_367

    try:
        _explore(true_statement, {"n": int}, MAX_PATHS)
    except RefutedError:
        raise NotConfirmedError("the prover refuted a true statement") from None
    try:
        _explore(false_statement, {"n": int}, MAX_PATHS)
    except RefutedError:
        return
    raise NotConfirmedError("the prover accepted a false statement")


def _explore(statement: Callable[..., bool], parameters: dict[str, type], max_paths: int) -> int:
    """Follow every path of a statement, and return how many reach its conclusion."""
    optional("crosshair.core_and_libs", "a proof", "verify")
    from crosshair import core, options, statespace

    paths: Counter[str] = Counter()

    def call(bound: inspect.BoundArguments) -> bool:
        return statement(**bound.arguments)

    def judge(space: Any, given: Any, _: Any, result: Any, error: Any, __: Any) -> str | None:
        """Count a path that has ended well, or else describe its counterexample."""
        if isinstance(error, ExcludedError):
            paths["excluded"] += 1
            return None
        if error is None and isinstance(result, bool) and result:
            paths["reached"] += 1
            return None
        space.detach_path()
        values = ", ".join(f"{k}={core.realize(v)}" for k, v in given.arguments.items())
        cause = f": {type(error).__name__}: {error}" if error else ""
        return str(core.realize(f"{statement.__name__}({values}) fails{cause}"))

    settings = options.DEFAULT_OPTIONS.overlay(
        max_iterations=max_paths,
        max_uninteresting_iterations=0,  # no limit
        per_condition_timeout=float("inf"),
        per_path_timeout=SECONDS_FOR_A_PATH,
    )
    settings.stats = Counter()
    root = statespace.RootNode()
    for counterexample in core.explore_paths(call, _signature(parameters), settings, root, judge):
        raise RefutedError(counterexample)

    status = root.child.get_result().verification_status
    is_confirmed = status == statespace.VerificationStatus.CONFIRMED
    none_was_dropped = paths.total() == settings.stats["num_paths"]
    if not (root.child.is_exhausted() and is_confirmed and none_was_dropped):
        raise NotConfirmedError(f"{statement.__name__}: not every path was decided")
    if not paths["reached"]:
        raise NotConfirmedError(f"{statement.__name__}: nothing meets the premises")
    return paths["reached"]


def _signature(parameters: dict[str, type]) -> inspect.Signature:
    return inspect.Signature(
        [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=kind)
            for name, kind in parameters.items()
        ]
    )
