"""The two ways in which a check can fail."""

from collections.abc import Iterable


class RefutedError(Exception):
    """The statement is false. The message is the counterexample."""


class NotConfirmedError(Exception):
    """The check did not finish, or checked nothing. This is never a pass."""


def refute_unless(holds: bool, counterexample: str) -> None:
    """Raise a counterexample unless something holds. Unlike `assert`, `python -O` keeps this."""
    if not holds:
        raise RefutedError(counterexample)


def show(squares: Iterable[tuple[int, int, int]]) -> str:
    """Write some squares as a set of (level, x, y)."""
    return "{" + ", ".join(f"({level},{x},{y})" for level, x, y in squares) + "}"
