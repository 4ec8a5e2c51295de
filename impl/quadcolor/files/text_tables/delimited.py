"""Read the rows of a text table, and account for every line that is not one."""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from quadcolor.errors import InputError, listed, notice
from quadcolor.files import long_csv, text
from quadcolor.files.budget import FIELD, Budget
from quadcolor.files.table import COMMA, NEWLINE, Table
from quadcolor.files.text_tables.layout import Layout
from quadcolor.files.text_tables.lines import PREVIEW_BYTES, lines_of, records, say_left_out, split
from quadcolor.integers import Array

SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])[,;|\t]")


def read_table(
    data: bytes, layout: Layout, header: list[str], key_columns: list[int]
) -> tuple[Table, Array]:
    """Read the rows, and give the line that each starts on. `key_columns` locate the cells."""
    skip = layout.lines_before_the_rows
    body = _body(data, layout)
    if layout.has_header and _has_row_names(body, layout.delimiter, len(header), key_columns):
        notice("the header has no name for the first field, which is taken to name the row")
        header = ["", *header]
        key_columns = [k + 1 for k in key_columns]
    table = _plain(body, layout.delimiter, header)
    if table is not None:
        say_left_out(layout.passed)
        return table, np.arange(table.length) + skip + 1
    most_rows = body.count(b"\n") + body.count(b"\r")
    Budget(len(data)).charge(FIELD * len(header) * most_rows, "fields")
    reader = _RowReader(layout.delimiter, header, key_columns)
    rows = dict(reader.rows(body, skip + 1))
    say_left_out([*layout.passed, *reader.left_out])
    if reader.like_comments:
        lines = listed("line", reader.like_comments)
        notice(f"{lines}: starts like a comment, but is a full row, so is read")
    return Table.from_rows(header, list(rows.values())), np.array(list(rows), np.int64)


def most_fields(data: bytes, layout: Layout) -> int:
    """Count the fields of the longest row, up to the number that the header has."""
    most = 0
    for line in lines_of(_body(data, layout)):
        fields = split(line, layout.delimiter)
        if any(map(text.is_number, fields)) and not line.startswith(text.COMMENT):
            most = max(most, len(fields))
        if most >= len(layout.fields):
            break
    return most


def _body(data: bytes, layout: Layout) -> bytes:
    """Give the bytes from the first row on."""
    head = islice(lines_of(data[:PREVIEW_BYTES]), layout.lines_before_the_rows)
    return data[len(text.encode("".join(head))) :]


def _has_row_names(body: bytes, delimiter: str, width: int, key_columns: list[int]) -> bool:
    """Tell whether each row starts with a name of its own that has no heading, as R writes it."""
    lines = [line for line in islice(lines_of(body[:PREVIEW_BYTES]), 50) if line.strip()]
    whole_lines = lines[:-1] if len(body) > PREVIEW_BYTES else lines
    rows = [split(line, delimiter) for line in whole_lines]
    names = [row[0] for row in rows if len(row) == width + 1]
    if not rows or len(set(names)) < len(rows):
        return False
    are_quoted = all(line[0] == '"' and line.count('"') <= 2 * width for line in lines)
    count_the_rows = len(rows) > 2 and names == [str(k + 1) for k in range(len(rows))]
    are_words = not any(map(text.is_number, names))
    return are_quoted or (0 in key_columns and (count_the_rows or are_words))


def _plain(body: bytes, delimiter: str, header: list[str]) -> Table | None:
    """Make the table without parsing it, if it has no quotes and every line is a full row."""
    has_commas_in_fields = delimiter != "," and b"," in body
    may_repeat_the_header = text.encode(header[-1].lstrip()) in body
    if b'"' in body or has_commas_in_fields or may_repeat_the_header:
        return None
    if b"\r" in body:
        body = body.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    body = body.replace(delimiter.encode(), b",").rstrip(b"\n") + b"\n"
    raw = np.frombuffer(body, np.uint8)
    field_ends = np.flatnonzero((raw == COMMA) | (raw == NEWLINE))
    row_ends = field_ends[len(header) - 1 :: len(header)]
    if len(field_ends) != len(row_ends) * len(header) or len(row_ends) != body.count(b"\n"):
        return None
    if (raw[row_ends] != NEWLINE).any():
        return None
    first_bytes = np.bincount(np.append(raw[row_ends[:-1] + 1], raw[0])).nonzero()[0]
    start_as_data = all(chr(byte) in "+-" or bytes([byte]).isalnum() for byte in first_bytes)
    return Table(header, body, len(row_ends)) if start_as_data else None


class _RowReader:
    """Parses the rows one by one, and notes the lines that are not what they seem."""

    def __init__(self, delimiter: str, header: list[str], key_columns: list[int]) -> None:
        self._delimiter = delimiter
        self._names = list(map(text.trim, header))
        self._key_columns = key_columns
        self._start: int | None = None  # the first line of the record that is being read
        self.left_out: list[int] = []  # comments and repeated headers
        self.like_comments: list[int] = []  # rows that start as a comment does

    def rows(self, body: bytes, first_line: int) -> Iterator[tuple[int, list[str]]]:
        """Yield each row with the number of its line, filled up to the width of the header."""
        width = len(self._names)
        try:
            for record in records(self._lines(body, first_line), self._delimiter):
                number = self._start or 0
                self._start = None
                trimmed = list(map(text.trim, record))
                if any(trimmed[width:]):
                    problem = f"it has {len(record)} fields, where the table has {width}"
                    raise InputError(f"line {number}: {problem}; name or remove the others")
                if self._is_the_header(trimmed):
                    self.left_out.append(number)
                elif any(trimmed):
                    yield number, (record + [""] * width)[:width]
        except long_csv.Error as error:
            problem = f"a quoted field is not closed properly ({error})"
            raise InputError(f"line {self._start}: {problem}; close it") from None

    def _lines(self, body: bytes, first_line: int) -> Iterator[str]:
        """Yield the lines that are no comments. Inside a quoted field, no line is one."""
        for number, line in enumerate(lines_of(body), first_line):
            if self._start is None and _starts_like_a_comment(line):
                if not self._locates_a_cell(line):
                    self.left_out.append(number)
                    continue
                self.like_comments.append(number)  # a carried first column may start with # too
            self._start = self._start or number
            yield line

    def _locates_a_cell(self, line: str) -> bool:
        fields = split(line, self._delimiter)
        return all(
            k < len(fields) and text.is_number(text.ungrouped(fields[k])) for k in self._key_columns
        )

    def _is_the_header(self, fields: list[str]) -> bool:
        names = self._names
        is_without_row_names = names[0] == "" and fields == names[1:]
        return fields[: len(names)] == names or is_without_row_names


def _starts_like_a_comment(line: str) -> bool:
    return line.lstrip(text.BLANKS).startswith(text.COMMENT) and not SPREADSHEET_ERROR.match(line)
