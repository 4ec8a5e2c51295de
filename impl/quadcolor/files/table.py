"""A table held as the bytes of plain CSV, so that millions of rows cost no Python objects."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal, localcontext
from functools import cached_property
from itertools import islice
from typing import Literal

import numpy as np

from quadcolor.errors import InputError, notice
from quadcolor.files import long_csv, text
from quadcolor.integers import Array

COMMA, NEWLINE = b",\n"
ROWS_IN_A_PART = 20_000  # of a large table that is worked through in parts
FORMULA = re.compile(r"[=+\-@\t\r]")
PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,30}")
PLAIN_REAL = re.compile(
    r"-?(0|[1-9][0-9]{0,400})(\.[0-9]{1,400}([eE][+-]?[0-9]{1,3})?|[eE][+-][0-9]{1,3})?|nan|-?inf"
)


def _fits_a_float(field: str) -> bool:
    """Tell whether a number is the nearest double, to as many digits as it has."""
    exact = Decimal(field)
    with localcontext(prec=len(exact.as_tuple().digits) or 1):
        return not exact.is_finite() or +Decimal(float(field)) == exact


def simplified(name: str) -> str:
    """Drop the case, the blanks and the punctuation of a column's name: `X min` is `xmin`."""
    return "".join(filter(str.isalnum, name)).lower()


def making_way_for_blocks(names: Sequence[str]) -> list[str]:
    """Give the same names, but put `given_` before any that would be taken for `block`."""
    taken = set(map(simplified, names))
    prefixes = 0
    result = []
    for name in names:
        if simplified(name) != "block":
            result.append(name)
            continue
        prefixes += 1
        while "given" * prefixes + "block" in taken:
            prefixes += 1
        result.append("given_" * prefixes + name)
        notice(f"{name} is kept as {result[-1]}, since block names the new blocks")
    return result


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """Write rows as CSV, with commas and line feeds."""
    given = list(map(tuple, rows))
    content = _csv_text(given, csv.QUOTE_MINIMAL)
    if "\r" in content:  # before Python 3.13, a lone carriage return is not quoted
        content = "".join(_csv_text([row], _quoting_for(row)) for row in given)
    return text.encode(content)


def _quoting_for(row: Sequence[object]) -> Literal[0, 1]:
    has_a_return = any(isinstance(field, str) and "\r" in field for field in row)
    return csv.QUOTE_ALL if has_a_return else csv.QUOTE_MINIMAL


def _csv_text(rows: Iterable[Sequence[object]], quoting: Literal[0, 1]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n", quoting=quoting).writerows(rows)
    return stream.getvalue()


@dataclass(frozen=True)
class Table:
    """A table with these column names, whose `body` has `length` rows with a field for each."""

    header: list[str]
    body: bytes
    length: int

    @classmethod
    def from_rows(cls, header: Sequence[str], rows: Sequence[Iterable[object]]) -> "Table":
        """Make a table of these rows."""
        return cls(list(header), csv_bytes(rows), len(rows))

    @classmethod
    def from_numbers(cls, columns: dict[str, Array]) -> "Table":
        """Make a table of columns of integers."""
        row_format = b",".join([b"%d"] * len(columns)) + b"\n"
        (length,) = set(map(len, columns.values()))
        parts = []
        for start in range(0, length, ROWS_IN_A_PART):
            rows = np.column_stack([c[start : start + ROWS_IN_A_PART] for c in columns.values()])
            parts.append(row_format * len(rows) % tuple(rows.ravel().tolist()))
        return cls(list(columns), b"".join(parts), length)

    @cached_property
    def rows(self) -> list[list[str]]:
        """Every field, as text."""
        return list(long_csv.reader(io.StringIO(text.decode(self.body), newline="")))

    def rows_in_parts(self) -> Iterator[list[list[str]]]:
        """Yield the same rows, a few thousand at a time, without keeping them."""
        lines = io.TextIOWrapper(io.BytesIO(self.body), "utf-8", "surrogateescape", newline="")
        reader = long_csv.reader(lines)
        while rows := list(islice(reader, ROWS_IN_A_PART)):
            yield rows

    def has_only_plain_integers(self) -> bool:
        """Tell whether every field has only digits, and none starts with a needless zero."""
        has_only_digits = not self.body.translate(None, b"0123456789,\n")
        return has_only_digits and not re.search(rb"[,\n]0[0-9]", b"\n" + self.body)

    def find(self, name: str) -> int | None:
        """Find the position of the column with this name, however it is spelled."""
        names = list(map(simplified, self.header))
        return names.index(simplified(name)) if simplified(name) in names else None

    def column(self, index: int) -> list[str]:
        """Give one column as text."""
        return [row[index] for row in self.rows]

    @property
    def _has_one_line_a_row(self) -> bool:
        return self.body.count(b"\n") == self.length

    def some(self, rows: Sequence[int]) -> "Table":
        """Make a table of just these rows."""
        if not self._has_one_line_a_row:
            return Table.from_rows(self.header, [self.rows[row] for row in rows])
        line_ends = np.flatnonzero(np.frombuffer(self.body, np.uint8) == NEWLINE) + 1
        starts = np.append(0, line_ends)
        body = b"".join(self.body[starts[row] : starts[row + 1]] for row in rows)
        return Table(self.header, body, len(rows))

    def numbers(self, indices: Sequence[int], whole: bool) -> list[Array]:
        """Parse some columns as int64 if `whole`, or else as float64."""
        return self._parse_with_numpy(indices, whole) or [self._parse(k, whole) for k in indices]

    def _parse_with_numpy(self, indices: Sequence[int], whole: bool) -> list[Array] | None:
        """This is the fast way, which works only if every number is spelled plainly."""
        if self.length == 0:
            return None
        try:
            matrix = np.loadtxt(
                io.BytesIO(self.body),
                dtype=np.int64 if whole else np.float64,
                comments=None,
                delimiter=",",
                usecols=indices,
                ndmin=2,
                quotechar='"',
                encoding="latin-1",
            )
        except ValueError:
            return None
        if len(matrix) != self.length:
            return None
        return [np.ascontiguousarray(column) for column in matrix.T]

    @cached_property
    def _parsed(self) -> dict[tuple[int, bool], Array | InputError]:
        return {}  # several readings ask for one column

    def _parse(self, index: int, whole: bool) -> Array:
        """Parse one column field by field, however its numbers are spelled, and remember it."""
        if (index, whole) not in self._parsed:
            parse = text.integers if whole else text.reals
            try:
                values = parse(self.header[index], self.column(index))
                self._parsed[index, whole] = np.array(values, np.int64 if whole else np.float64)
            except InputError as error:
                self._parsed[index, whole] = error
        found = self._parsed[index, whole]
        if isinstance(found, InputError):
            raise found
        return found

    def typed(self, index: int, is_number: bool) -> Array:
        """Give one column as numbers if it `is_number`, or if they lose nothing of its text."""
        if is_number:
            with suppress(InputError):
                return self.numbers([index], whole=True)[0]
            return self.numbers([index], whole=False)[0]
        fields = [field.strip(" ") for field in self.column(index)]
        if all(map(PLAIN_INTEGER.fullmatch, fields)):
            values = list(map(int, fields))
            least = min(values, default=0)
            most = max(values, default=0)
            for kind in (np.int64, np.uint64):
                if np.iinfo(kind).min <= least <= most <= np.iinfo(kind).max:
                    return np.array(values, kind)
        elif all(PLAIN_REAL.fullmatch(field) and _fits_a_float(field) for field in fields):
            return np.array(fields, np.float64)
        return np.array(self.column(index), object)

    def without_formulas(self) -> "Table":
        """Put a `'` before each text that a spreadsheet would run as a formula."""

        def marked(field: str) -> str:
            is_number = text.is_number(field) or field == "-inf"
            return f"'{field}" if FORMULA.match(field) and not is_number else field

        if not re.search(rb'(?m)(^|,)"?[=+\-@\t\r]', self.to_bytes()):
            return self
        rows = [list(map(marked, row)) for row in (self.header, *self.rows)]
        if rows != [self.header, *self.rows]:
            notice("text that a spreadsheet would run as a formula is written after a '")
        return Table.from_rows(rows[0], rows[1:])

    def holds_colors(self, index: int) -> bool:
        """Tell whether a column has only integers and blanks, and so not a user's red and green."""
        return all(
            re.fullmatch(r"(-?\d+([.,]0*)?)?", field.strip()) for field in set(self.column(index))
        )

    def with_colors(self, colors: Array) -> "Table":
        """Add a last column `color`, or put new values in the one that the table has."""
        index = self.find("color")
        if index is None:
            return self._with_last_column([*self.header, "color"], colors)
        if not self.holds_colors(index):
            notice(f"the column {self.header[index]} holds no colors, and is replaced")
        pairs = zip(self.rows, colors.tolist(), strict=True)
        rows = [[*row[:index], color, *row[index + 1 :]] for row, color in pairs]
        return Table.from_rows(self.header, rows)

    def with_blocks(self, blocks: Array) -> "Table":
        """Add a last column `block`."""
        return self._with_last_column([*making_way_for_blocks(self.header), "block"], blocks)

    def _with_last_column(self, header: list[str], values: Array) -> "Table":
        """Append an integer to each row. Where each row is one line, none has to be parsed."""
        if not self._has_one_line_a_row:
            pairs = zip(self.rows, values.tolist(), strict=True)
            return Table.from_rows(header, [[*row, value] for row, value in pairs])
        if values.min(initial=0) >= 0 and values.max(initial=0) < 10:  # one digit each
            body = np.frombuffer(bytearray(self.body.replace(b"\n", b",0\n")), np.uint8)
            body[np.flatnonzero(body == NEWLINE) - 1] = values + ord("0")
            return Table(header, body.tobytes(), self.length)
        lines = zip(self.body.split(b"\n"), values.tolist(), strict=False)
        return Table(header, b"".join(b"%s,%d\n" % each for each in lines), self.length)

    def to_bytes(self) -> bytes:
        """Give the table as a CSV file."""
        return text.without_nul(csv_bytes([self.header]) + self.body)

    def columns_with_nul(self) -> list[str]:
        """Name the columns that a CSV file cannot hold as they are."""
        rows = [self.header, *self.rows] if b"\0" in self.body else [self.header]
        return [name for k, name in enumerate(self.header) if any("\0" in row[k] for row in rows)]
