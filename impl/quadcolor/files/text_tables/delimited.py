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
    """The rows, and the line that each starts on. The key columns hold each row's square."""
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
    passed = list(layout.passed)
    kept = list[int]()
    numbered = list(_rows(body, layout.delimiter, header, key_columns, skip, passed, kept))
    say_left_out(passed)
    if kept:
        notice(f"{listed('line', kept)}: starts like a comment, but is a full row, so is read")
    rows = [row for _, row in numbered]
    lines = [line for line, _ in numbered]
    return Table.from_rows(header, rows), np.array(lines, np.int64)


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
    """As R writes them: one more field in each row, all distinct, and quoted or else in order."""
    lines = [line for line in islice(lines_of(body[:PREVIEW_BYTES]), 50) if line.strip()]
    rows = [split(line, delimiter) for line in lines[: -1 if len(body) > PREVIEW_BYTES else None]]
    names = [row[0] for row in rows if len(row) == width + 1]
    if not rows or len(set(names)) < len(rows):
        return False
    is_quoted = all(line[0] == '"' and line.count('"') <= 2 * width for line in lines)
    is_counted = len(rows) > 2 and names == [str(k + 1) for k in range(len(rows))]
    return is_quoted or (0 in key_columns and (is_counted or not any(map(text.is_number, names))))


def _plain(body: bytes, delimiter: str, header: list[str]) -> Table | None:
    """The table without parsing it, if it has no quotes and every line is a full row."""
    if (
        b'"' in body
        or (delimiter != "," and b"," in body)
        or text.encode(header[-1].lstrip()) in body
    ):
        return None
    if b"\r" in body:
        body = body.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    body = body.replace(delimiter.encode(), b",").rstrip(b"\n") + b"\n"
    raw = np.frombuffer(body, np.uint8)
    marks = np.flatnonzero((raw == COMMA) | (raw == NEWLINE))
    ends = marks[len(header) - 1 :: len(header)]
    is_regular = len(marks) == len(ends) * len(header) and len(ends) == body.count(b"\n")
    if not is_regular or (raw[ends] != NEWLINE).any():
        return None
    first = np.bincount(np.append(raw[ends[:-1] + 1], raw[0]), minlength=256).nonzero()[0]
    starts_as_data = all(chr(byte) in "+-" or bytes([byte]).isalnum() for byte in first)
    return Table(header, body, len(ends)) if starts_as_data else None


def _rows(
    body: bytes,
    delimiter: str,
    header: list[str],
    key_columns: list[int],
    line: int,
    passed: list[int],
    kept: list[int],
) -> Iterator[tuple[int, list[str]]]:
    """Each row with its line number.

    Comments and repeated headers go into `passed`, and rows that look like comments into `kept`.
    """
    names = list(map(text.trim, header))
    start: int | None = None  # of the record that is being read

    def is_comment(number: int, raw: str) -> bool:
        if not raw.lstrip(text.BLANKS).startswith(text.COMMENT) or SPREADSHEET_ERROR.match(raw):
            return False
        fields = split(raw, delimiter)  # a carried first column may start with # too
        is_row = all(
            k < len(fields) and text.is_number(text.ungrouped(fields[k])) for k in key_columns
        )
        (kept if is_row else passed).append(number)
        return not is_row

    def content() -> Iterator[str]:
        nonlocal start
        for number, raw in enumerate(lines_of(body), line + 1):
            if start is not None or not is_comment(number, raw):
                start = start or number
                yield raw

    try:
        for record in records(content(), delimiter):
            number = start or 0
            start = None
            trimmed = list(map(text.trim, record))
            if any(trimmed[len(header) :]):
                problem = f"it has {len(record)} fields, where the table has {len(header)}"
                raise InputError(f"line {number}: {problem}; name or remove the others")
            if trimmed[: len(names)] == names or (names[0] == "" and trimmed == names[1:]):
                passed.append(number)
            elif any(trimmed):
                yield number, (record + [""] * len(header))[: len(header)]
    except long_csv.Error as error:
        raise InputError(
            f"line {start}: a quoted field is not closed properly ({error}); close it"
        ) from None
