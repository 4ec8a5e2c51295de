"""Find the table in a text file: its delimiter, its header, and the lines that are rows."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from quadcolor.engine import Array
from quadcolor.errors import InputError
from quadcolor.files import text
from quadcolor.files.digits import COMMA, NEWLINE
from quadcolor.files.table import Table

DELIMITERS = (";", "\t", "|", ",", "/", " ")  # the comma is late, as it may be a decimal mark
LINES_TO_SEARCH = 1000
PREVIEW_BYTES = 2**20


class Layout(NamedTuple):
    """How a file starts. Without a header, `fields` is the first row."""

    delimiter: str
    fields: list[str]
    has_header: bool
    line: int  # of the header, or of the first row, from 1


def _lines(data: bytes) -> io.StringIO:
    return io.StringIO(text.decode(data), newline="")


def _records(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip(text.BLANKS) for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter == " ", strict=True)


def _split(line: str, delimiter: str) -> list[str]:
    """One line's fields, trimmed, and without empty ones at the end."""
    try:
        fields = [text.trim(field) for field in next(_records([line], delimiter), [])]
    except csv.Error:
        return []
    while fields and not fields[-1]:
        fields.pop()
    return fields


def find_layout(data: bytes, is_header: Callable[[list[str]], bool]) -> Layout | None:
    """The first line that is a header, or all numbers. None if the file has no content."""
    titles: list[tuple[int, str]] = []
    commented: Layout | None = None  # NumPy writes its header as a comment
    lines = list(islice(_lines(data[:PREVIEW_BYTES]), LINES_TO_SEARCH))
    for number, raw in enumerate(lines, 1):
        line = raw.strip(text.BLANKS.replace("\t", ""))
        is_comment = line.startswith(text.COMMENT)
        readings = [(d, _split(line.lstrip("#% ") if is_comment else line, d)) for d in DELIMITERS]
        header = next((Layout(d, f, True, number) for d, f in readings if is_header(f)), None)
        if is_comment or not line.strip("".join(DELIMITERS) + '"'):
            commented = header or commented
            continue
        if header:
            return header
        numeric = [(d, f) for d, f in readings if f and all(map(text.is_number, filter(None, f)))]
        if commented and len(_split(line, commented.delimiter)) == len(commented.fields):
            return commented
        below = (_split(text_below, d) for text_below in lines[number:][:3] for d in DELIMITERS)
        if numeric and not (line.isdigit() and any(map(is_header, below))):  # a year as a title
            delimiter, fields = max(numeric, key=lambda reading: len(reading[1]))
            if commented and len(fields) == len(commented.fields):
                return commented._replace(delimiter=delimiter)
            _refuse_rows_among(titles, delimiter, len(fields))
            return Layout(delimiter, fields, False, number)
        titles.append((number, line))
    if titles or (commented is None and len(data.splitlines()) > LINES_TO_SEARCH):
        raise _not_understood(*(titles or [(1, "")])[0])
    return commented


def _refuse_rows_among(titles: list[tuple[int, str]], delimiter: str, width: int) -> None:
    """A faulty first row, or a header of other names, must not pass for a title."""
    for number, line in titles:
        fields = _split(line, delimiter)
        is_prose = " " in line and not any(map(text.is_number, fields[:1]))
        if line[0].isdigit() or (len(fields) == width and not (width == 1 and is_prose)):
            raise _not_understood(number, line)


def _not_understood(number: int, line: str) -> InputError:
    return InputError(
        f"line {number}, {line[:60]!r}, is not a row of numbers, nor a header with level,x,y "
        "or xmin,ymin,xmax,ymax or quadkey"
    )


def read_table(
    data: bytes, layout: Layout, header: list[str], key_columns: list[int]
) -> tuple[Table, Array]:
    """The rows, and the line that each starts on. The key columns hold each row's square."""
    skip = layout.line - 1 + layout.has_header
    head = text.encode("".join(islice(_lines(data[:PREVIEW_BYTES]), skip)))
    body = data[len(head) :]
    table = _plain(body, layout.delimiter, header)
    if table is not None:
        return table, np.arange(table.length) + skip + 1
    numbered = list(_rows(body, layout.delimiter, header, key_columns, skip))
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
    body: bytes, delimiter: str, header: list[str], key_columns: list[int], line: int
) -> Iterator[tuple[int, list[str]]]:
    """Each row with its line number. Comments, empty rows and repeated headers are passed over."""
    start: int | None = None  # of the record that is being read

    def is_comment(raw: str) -> bool:
        if not raw.lstrip(text.BLANKS).startswith(text.COMMENT):
            return False
        fields = _split(raw, delimiter)  # a carried first column may start with # too
        return not all(k < len(fields) and text.is_number(fields[k]) for k in key_columns)

    def content() -> Iterator[str]:
        nonlocal start
        for number, raw in enumerate(_lines(body), line + 1):
            if start is not None or not is_comment(raw):
                start = start or number
                yield raw

    try:
        for record in _records(content(), delimiter):
            number, start = start or 0, None
            trimmed = list(map(text.trim, record))
            if any(trimmed[len(header) :]):
                problem = f"it has {len(record)} fields, where the table has {len(header)}"
                raise InputError(f"line {number}: {problem}")
            if any(trimmed) and trimmed[: len(header)] != header:
                yield number, (record + [""] * len(header))[: len(header)]
    except csv.Error as error:
        raise InputError(f"line {start}: a quoted field is not closed properly: {error}") from None
