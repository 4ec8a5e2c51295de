"""Read the rows of a text table, and account for every line that is not one."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from quadcolor.engine import Array
from quadcolor.errors import InputError, listed, notice
from quadcolor.files import text
from quadcolor.files.digits import COMMA, NEWLINE
from quadcolor.files.layout import PREVIEW_BYTES, Layout, lines_of, records, say_left_out, split
from quadcolor.files.table import Table

SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])[,;|\t]")


def read_table(
    data: bytes, layout: Layout, header: list[str], key_columns: list[int]
) -> tuple[Table, Array]:
    """The rows, and the line that each starts on. The key columns hold each row's square."""
    skip = layout.line - 1 + layout.has_header
    head = text.encode("".join(islice(lines_of(data[:PREVIEW_BYTES]), skip)))
    body = data[len(head) :]
    table = _plain(body, layout.delimiter, header)
    if table is not None:
        say_left_out(layout.passed)
        return table, np.arange(table.length) + skip + 1
    passed, kept = list(layout.passed), list[int]()
    numbered = list(_rows(body, layout.delimiter, header, key_columns, skip, passed, kept))
    say_left_out(passed)
    if kept:
        notice(f"{listed('line', kept)}: starts like a comment, but is a full row, so is read")
    rows, lines = [row for _, row in numbered], [line for line, _ in numbered]
    return Table.from_rows(header, rows), np.array(lines, np.int64)


def _plain(body: bytes, delimiter: str, header: list[str]) -> Table | None:
    """The table without parsing it, if it has no quotes and every line is a full row."""
    if b'"' in body or (delimiter != "," and b"," in body) or text.encode(header[-1]) in body:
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
            number, start = start or 0, None
            trimmed = list(map(text.trim, record))
            if any(trimmed[len(header) :]):
                problem = f"it has {len(record)} fields, where the table has {len(header)}"
                raise InputError(f"line {number}: {problem}")
            if trimmed[: len(header)] == header:
                passed.append(number)
            elif any(trimmed):
                yield number, (record + [""] * len(header))[: len(header)]
    except csv.Error as error:
        raise InputError(f"line {start}: a quoted field is not closed properly: {error}") from None
