"""What a claim is: a statement, and a check that gives evidence for it or raises."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

Case = TypeVar("Case")

REPORT_EVERY = 1000

# The runner listens here for the number of further cases that the running check has taken up.
listeners: list[Callable[[int], None]] = []


class Evidence(NamedTuple):
    """How far a check reached. `cases` counts what the claim's method names."""

    scope: str
    cases: int
    findings: Sequence[str] = ()


@dataclass(frozen=True)
class Claim:
    """`check(full)` returns evidence, or raises `RefutedError` or `NotConfirmedError`."""

    name: str
    statement: str
    method: str
    check: Callable[[bool], Evidence]


def claim(name: str, method: str) -> Callable[[Callable[[bool], Evidence]], Claim]:
    """Make a check into a claim. The first paragraph of its docstring is the statement."""

    def make(check: Callable[[bool], Evidence]) -> Claim:
        return Claim(
            name, " ".join((check.__doc__ or name).split("\n\n")[0].split()), method, check
        )

    return make


def with_progress(cases: Iterable[Case]) -> Iterator[Case]:
    """Yield the same cases, and count them for the progress display."""
    for number, case in enumerate(cases, 1):
        if number % REPORT_EVERY == 0:
            for listener in listeners:
                listener(REPORT_EVERY)
        yield case
