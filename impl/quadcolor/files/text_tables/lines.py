"""The lines of a text table, and their fields."""

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from quadcolor.errors import listed, notice
from quadcolor.files import long_csv, text

DELIMITERS = (";", "\t", "|", ",", "/", " ")  # the comma is late, as it may be a decimal mark
LINES_TO_SEARCH = 1000
PREVIEW_BYTES = 2**20


class Line(NamedTuple):
    """A line near the start of a file. A quoted field may carry it on over several lines."""

    numbers: range  # of those lines, from 1
    raw: str

    @property
    def number(self) -> int:
        """The line at which it starts."""
        return self.numbers[0]

    @property
    def text(self) -> str:
        """The line without the blanks at its ends. Tabs stay, since they may part empty fields."""
        return self.raw.strip(text.BLANKS.replace("\t", ""))

    @property
    def is_comment(self) -> bool:
        """Whether it starts with a mark such as #."""
        return self.text.startswith(text.COMMENT)

    @property
    def is_empty(self) -> bool:
        """Whether it has nothing but delimiters and quotes."""
        return not self.text.strip("".join(DELIMITERS) + '"')


def lines_of(data: bytes) -> io.StringIO:
    """Give the lines of some bytes, each with its own ending."""
    return io.StringIO(text.decode(data), newline="")


def first_lines(data: bytes) -> list[Line]:
    """List the lines among which the start of the table is sought."""
    raw = list(islice(lines_of(data[:PREVIEW_BYTES]), LINES_TO_SEARCH))
    lines = []
    start = 0
    while start < len(raw):
        end = start + _lines_in_one_record(raw[start:])
        lines.append(Line(range(start + 1, end + 1), "".join(raw[start:end])))
        start = end
    return lines


def _lines_in_one_record(raw: list[str]) -> int:
    """Count the lines that the first record takes: more than one if it ends inside quotes."""
    if raw[0].count('"') % 2 == 0 or raw[0].startswith(text.COMMENT):
        return 1
    for delimiter in DELIMITERS:
        reader = long_csv.reader(raw, delimiter=delimiter, strict=True)
        try:
            fields = next(reader)
        except long_csv.Error:
            continue
        if reader.line_num > 1 and (len(fields) > 1 or delimiter == DELIMITERS[-1]):
            return int(reader.line_num)
    return 1


def records(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    """Give the fields of each record. Where blanks part the fields, any run of them is one."""
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip(text.BLANKS) for line in lines)
    reader: Iterator[list[str]] = long_csv.reader(
        lines, delimiter=delimiter, skipinitialspace=delimiter == " ", strict=True
    )
    return reader


def split(line: str, delimiter: str) -> list[str]:
    """Give one line's fields, trimmed, and without empty ones at the end."""
    try:
        fields = [text.trim(field) for field in next(records([line], delimiter), [])]
    except long_csv.Error:
        return []
    while fields and not fields[-1]:
        fields.pop()
    return fields


def fields_as_written(line: Line, delimiter: str) -> list[str]:
    """Give a line's fields with their blanks, or none if it cannot be split so."""
    try:
        return next(records([line.raw], delimiter), [])
    except long_csv.Error:
        return []


def say_left_out(lines: Sequence[int]) -> None:
    """Name the lines that have text, but no cell."""
    if lines:
        notice(f"{listed('line', lines)}: a title, a comment or a second header, so left out")
