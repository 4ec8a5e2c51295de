"""Confirm a statement over all its paths with CrossHair, and accept nothing less.

A statement is a function of integers and booleans. It calls `assume` for its premises and returns
its conclusion. It is proved only if the paths were exhausted, none was dropped or left undecided,
and at least one got past the premises. CrossHair's own contract checking is not used, so no path
is ignored for breaking a callee's contract. The budget counts paths, so load cannot change it.
"""

import inspect
from collections import Counter
from collections.abc import Callable
from typing import Any

from quadcolor.errors import optional
from quadcolor_proofs.verdict import NotConfirmedError, RefutedError

MAX_PATHS = 20_000
SECONDS_FOR_A_PATH = 600.0  # only a guard against a hang


class ExcludedError(Exception):
    """These arguments do not meet the premises."""


def assume(premise: bool) -> None:
    """State a premise."""
    if not premise:
        raise ExcludedError


def prove_all(*statements: Callable[..., bool]) -> int:
    """The number of paths of all these statements together."""
    return sum(map(prove, statements))


def prove(
    statement: Callable[..., bool],
    parameters: dict[str, type] | None = None,
    max_paths: int = MAX_PATHS,
) -> int:
    """The number of paths that reach the conclusion. Parameters default to the statement's own."""
    optional("crosshair.core_and_libs", "a proof", "verify")
    from crosshair import core, options, statespace

    own = inspect.signature(statement).parameters
    types = (
        {name: each.annotation for name, each in own.items()} if parameters is None else parameters
    )
    kind = inspect.Parameter.KEYWORD_ONLY
    signature = inspect.Signature([inspect.Parameter(n, kind, annotation=types[n]) for n in types])
    paths: Counter[str] = Counter()
    failures: list[str] = []

    def judge(space: Any, given: Any, _: Any, result: Any, error: Any, __: Any) -> bool:
        if isinstance(error, ExcludedError):
            paths["excluded"] += 1
        elif error is None and isinstance(result, bool) and result:
            paths["reached"] += 1
        else:
            space.detach_path()
            values = ", ".join(f"{k}={core.realize(v)}" for k, v in given.arguments.items())
            cause = f": {type(error).__name__}: {error}" if error else ""
            failures.append(core.realize(f"{statement.__name__}({values}) fails{cause}"))
        return bool(failures)

    settings = options.DEFAULT_OPTIONS.overlay(
        max_iterations=max_paths,
        max_uninteresting_iterations=0,  # no limit
        per_condition_timeout=float("inf"),
        per_path_timeout=SECONDS_FOR_A_PATH,
    )
    settings.stats = Counter()
    root = statespace.RootNode()
    core.explore_paths(lambda bound: statement(**bound.arguments), signature, settings, root, judge)
    if failures:
        raise RefutedError(failures[0])
    confirmed = (
        root.child.get_result().verification_status == statespace.VerificationStatus.CONFIRMED
    )
    if not (
        root.child.is_exhausted() and confirmed and paths.total() == settings.stats["num_paths"]
    ):
        raise NotConfirmedError(f"{statement.__name__}: not every path was decided")
    if not paths["reached"]:
        raise NotConfirmedError(f"{statement.__name__}: nothing meets the premises")
    return paths["reached"]
