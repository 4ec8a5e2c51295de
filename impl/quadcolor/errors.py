"""The errors that quadcolor raises on purpose, and its notices."""

import importlib
import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum
from types import ModuleType
from typing import NamedTuple, Self

MOST_LISTED = 50

_held = ContextVar[list[str] | None]("held", default=None)
_kinds_given: set[str] = set()


class Cause(Enum):
    """The kinds of problem that quadcolor's own code tells apart. It never reads a message."""

    OTHER = "other"
    MISSING_VALUE = "missing value"
    NOT_AN_INTEGER = "not an integer"
    OUT_OF_RANGE = "out of range"
    OVERLAP = "overlap"  # which includes a cell that is repeated
    OFF_THE_GRID = "off the grid"
    NO_SIZE = "no size"
    TOO_FEW_DIGITS = "too few digits"


class Term(NamedTuple):
    """A part of a message that the reader of a file can put in that file's own words.

    It stands for a column, as "xmin" does, or for `FIRST_SQUARE` or `SECOND_SQUARE`.
    """

    stands_for: str
    words: str


FIRST_SQUARE = "first square"  # of those in an error's rows
SECOND_SQUARE = "second square"
Problem = str | Sequence[str | Term]


def column_term(role: str) -> Term:
    """Name a column by its role, until a reader gives it the name that it has in the file."""
    return Term(role, role)


class RowsError(Exception):
    """A problem, and the cells at fault as `rows`, which count from 0."""

    def __init__(
        self, problem: Problem, rows: Sequence[int] = (), *, cause: Cause = Cause.OTHER
    ) -> None:
        self.parts = (problem,) if isinstance(problem, str) else tuple(problem)
        self.problem = "".join(part if isinstance(part, str) else part.words for part in self.parts)
        self.rows = tuple(map(int, rows))
        self.cause = cause
        super().__init__(self.problem, rows)

    def __str__(self) -> str:
        return f"{listed('row', self.rows)}: {self.problem}" if self.rows else self.problem

    def about_rows(self, rows: Sequence[int]) -> Self:
        """Make the same error about other rows, as when the cells were renumbered."""
        return type(self)(self.parts, rows, cause=self.cause)

    def at(self, place: str) -> Self:
        """Make the same error with its place in front, such as the name of a file."""
        return type(self)(f"{place}: {self}", cause=self.cause)

    def followed_by(self, words: str) -> Self:
        """Make the same error with more words at its end, such as a remedy."""
        return type(self)((*self.parts, words), self.rows, cause=self.cause)

    def in_terms(self, words: Mapping[str, str]) -> Self:
        """Make the same error with other words for the things that its terms stand for."""
        parts = [
            part if isinstance(part, str) else words.get(part.stands_for, part.words)
            for part in self.parts
        ]
        return type(self)(parts, self.rows, cause=self.cause)


class InputError(RowsError, ValueError):
    """The mesh, a file or an option is not valid. This is a `ValueError`.

    Attributes:
        problem: The cause, in words.
        rows: The rows at fault, counted from 0. There may be none.

    Example:
        >>> from quadcolor import Quadtree
        >>> Quadtree.from_leaves([1, 2], [0, 1], [0, 1])
        Traceback (most recent call last):
        quadcolor.errors.InputError: rows 0 and 1: (1, 0, 0) and (2, 1, 1) overlap
    """


class NotATreeError(InputError, TypeError):
    """Something else was passed where a `Quadtree` belongs."""


class CheckError(RowsError, RuntimeError):
    """A result failed quadcolor's own check, and was withheld. This is a `RuntimeError`.

    No input causes it. It points to a fault in the compiler, the machine or an edited algorithm.

    Attributes:
        problem: The cause, in words.
        rows: The rows that clash, counted from 0. There may be none.

    Example:
        >>> print(CheckError("both have color 2", rows=[4, 7]))
        rows 4 and 7: both have color 2
    """


class MissingExtraError(ImportError):
    """A feature needs a package that is not installed. This is an `ImportError`.

    The message says which extra or package to install.

    Example:
        >>> import quadcolor
        >>> try:
        ...     graph = quadcolor.to_networkx(quadcolor.read("example:grid"))
        ... except quadcolor.MissingExtraError as error:
        ...     print(error)
    """


def listed(noun: str, numbers: Sequence[int]) -> str:
    """List some numbers after a noun, and count those that are too many to show.

    >>> listed("line", [3]), listed("line", [3, 7, 9])
    ('line 3', 'lines 3, 7 and 9')
    """
    shown = list(map(str, numbers[:MOST_LISTED]))
    if len(numbers) > MOST_LISTED:
        shown.append(f"{len(numbers) - MOST_LISTED:,} more")
    ending = "s" if len(numbers) > 1 else ""
    return f"{noun}{ending} {in_words(shown)}"


def in_words(names: Sequence[str]) -> str:
    """Join some names as a sentence lists them."""
    *most, last = names
    return f"{', '.join(most)} and {last}" if most else last


def notice(message: str) -> None:
    """Tell the user of something that was assumed or left out."""
    if (held := _held.get()) is None:
        logging.getLogger("quadcolor").warning(message)
    else:
        held.append(message)


def notice_once(kind: str, message: str) -> None:
    """Give a notice, unless this process has given one of its kind."""
    if not has_given_notice(kind):
        _kinds_given.add(kind)
        notice(message)


def has_given_notice(kind: str) -> bool:
    """Tell whether `notice_once` has spoken of this kind, so that nobody need look for it again."""
    return kind in _kinds_given


@contextmanager
def holding_notices() -> Iterator[list[str]]:
    """Collect the notices of a trial run, which may or may not be worth telling."""
    token = _held.set(held := list[str]())
    try:
        yield held
    finally:
        _held.reset(token)


def optional(module: str, feature: str, extra: str | None = None) -> ModuleType:
    """Import a package that only some features need, or say how to get it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise missing(module, feature, extra, str(error)) from None


def missing(module: str, feature: str, extra: str | None, cause: str) -> MissingExtraError:
    """Make the error for a package that is not there, which says how to get it."""
    remedy = (
        f"the [{extra}] extra: in quadcolor's folder, run pip install '.[{extra}]'"
        if extra
        else f"another package: run pip install {module.partition('.')[0]}"
    )
    return MissingExtraError(f"{feature} needs {remedy} ({cause})")


def one_of(name: str, value: object, choices: Sequence[str]) -> None:
    """Refuse a value that is not one of the choices."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
