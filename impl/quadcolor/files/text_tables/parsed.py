"""A table whose columns are parsed once, however many readings ask for them."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Protocol

import numpy as np

from quadcolor.files.text_tables.level_sizes import Spacing, spacing_of
from quadcolor.integers import Array

SAMPLE = 500  # a sample has so many of the first rows, and about as many from all over

Edit = Callable[[Array], Array]


class Columns(Protocol):
    """A table of text, or an array of NumPy's."""

    @property
    def header(self) -> list[str]: ...
    @property
    def length(self) -> int: ...
    def column(self, index: int) -> list[str]: ...
    def some(self, rows: Sequence[int]) -> "Columns": ...
    def numbers(self, indices: Sequence[int], whole: bool) -> list[Array]: ...


class ParsedTable:
    """Remembers the numbers in a table's columns. It can show them as they would be if edited."""

    def __init__(self, given: Columns) -> None:
        self.given = given
        self.header = given.header
        self.length = given.length
        self._edits: Mapping[int, Edit] = {}
        self._numbers: dict[tuple[int, bool], Array] = {}
        self._spacings: dict[tuple[int, int, int], Spacing] = {}

    def edited(self, edits: Mapping[int, Edit]) -> "ParsedTable":
        """Show the table with an edit to each of some columns. Nothing is parsed again."""
        view = ParsedTable(self.given)
        view._edits = edits
        view._numbers = self._numbers
        view._spacings = self._spacings
        view.sample = view if self.sample is self else self.sample.edited(edits)
        return view

    def numbers(self, indices: Sequence[int], whole: bool) -> list[Array]:
        """Give some columns as int64 if `whole`, or else as float64."""
        columns = self._unedited(indices, whole)
        return [self._with_edit(k, column) for k, column in zip(indices, columns, strict=True)]

    def integers_if_any(self, indices: Sequence[int]) -> list[Array]:
        """Give columns that may well hold no integers. Then a sample raises, which is quicker."""
        self.sample.numbers(indices, whole=True)
        return self.numbers(indices, whole=True)

    def spacing(self, x: int, y: int, level: int) -> Spacing:
        """Measure how far apart the cells of each level lie, given the three columns.

        An edit to the levels keeps different levels apart, so it changes only their numbers.
        """
        if (x, y, level) not in self._spacings:
            columns = self._unedited([x, y], whole=False) + self._unedited([level], whole=True)
            self._spacings[x, y, level] = spacing_of(*columns)
        return self._spacings[x, y, level].renumbered(lambda old: self._with_edit(level, old))

    @cached_property
    def sample(self) -> "ParsedTable":
        """A few of the rows. A fault that shows in them is a fault of the whole table."""
        if self.length <= 2 * SAMPLE:
            return self
        rows = {*range(SAMPLE), *range(0, self.length, 1 + self.length // SAMPLE)}
        return ParsedTable(self.given.some(sorted(rows)))

    def _unedited(self, indices: Sequence[int], whole: bool) -> list[Array]:
        found = {k: self._known(k, whole) for k in indices}
        if new := [k for k, column in found.items() if column is None]:
            for k, column in zip(new, self.given.numbers(new, whole), strict=True):
                found[k] = self._numbers[k, whole] = column
        return [np.asarray(found[k]) for k in indices]

    def _known(self, index: int, whole: bool) -> Array | None:
        """Give a column that has been parsed before. Integers serve as real numbers too."""
        if (index, whole) in self._numbers:
            return self._numbers[index, whole]
        if (index, True) in self._numbers:
            return self._numbers[index, True].astype(np.float64)
        return None

    def _with_edit(self, index: int, values: Array) -> Array:
        return self._edits[index](values) if index in self._edits else values
