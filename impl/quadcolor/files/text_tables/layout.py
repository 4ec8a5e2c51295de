"""Find the table in a text file: its delimiter, its header, and where its rows start."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from quadcolor.errors import InputError, listed, notice
from quadcolor.files import text
from quadcolor.files.columns import WAY_IN

DELIMITERS = (";", "\t", "|", ",", "/", " ")  # the comma is late, as it may be a decimal mark
LINES_TO_SEARCH = 1000
PREVIEW_BYTES = 2**20


class Layout(NamedTuple):
    """How a file starts. Without a header, `fields` is the first row."""

    delimiter: str
    fields: list[str]
    has_header: bool
    line: int  # of the header, or of the first row, from 1
    comments_like_a_header: Sequence[tuple[int, list[str]]] = ()  # their lines and their words
    passed: Sequence[int] = ()  # the titles and comments above it


def lines_of(data: bytes) -> io.StringIO:
    """The lines, with their own endings."""
    return io.StringIO(text.decode(data), newline="")


def records(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    """The fields of each record."""
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip(text.BLANKS) for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter == " ", strict=True)


def split(line: str, delimiter: str) -> list[str]:
    """One line's fields, trimmed, and without empty ones at the end."""
    try:
        fields = [text.trim(field) for field in next(records([line], delimiter), [])]
    except csv.Error:
        return []
    while fields and not fields[-1]:
        fields.pop()
    return fields


def say_left_out(lines: Sequence[int]) -> None:
    """Name the lines that have text, but no cell."""
    if lines:
        notice(f"{listed('line', lines)}: a title, a comment or a second header, so left out")


def find_layout(
    data: bytes, is_header: Callable[[list[str]], bool], positions: Sequence[int] = ()
) -> Layout | None:
    """The first line that is a header, or all numbers. None if the file has no content.

    With `positions`, only those fields need be numbers, and any names above them are the header.
    """
    lines = list(islice(lines_of(data[:PREVIEW_BYTES]), LINES_TO_SEARCH))
    found = _by_positions(lines, positions) or _first_of_the_table(data, lines, is_header)
    preamble = lines[: found.line - 1] if found else lines
    above = [(number, line.strip(text.BLANKS)) for number, line in enumerate(preamble, 1)]
    passed = [number for number, line in above if line.strip("".join(DELIMITERS) + '"')]
    if found is None:
        say_left_out(passed)
        return None
    comments = [
        (n, re.findall(r"[^\s,;|/#%!]+", line))
        for n, line in above
        if line.startswith(text.COMMENT)
    ]
    alike = [
        (n, words)
        for n, words in comments
        if len(words) == len(found.fields) > 1 and not any(map(text.is_number, words))
    ]
    return found._replace(comments_like_a_header=alike, passed=passed)


def _uncommented(line: str) -> str:
    """A lone # before a delimiter is the name of a first column."""
    return line if re.match(r"[#%][,;|\t]", line) else line.lstrip("#% ")


def _by_positions(lines: list[str], positions: Sequence[int]) -> Layout | None:
    above: tuple[int, str] = 0, ""
    for number, raw in enumerate(lines if positions else (), 1):
        line = raw.strip(text.BLANKS.replace("\t", ""))
        for delimiter in () if line.startswith(text.COMMENT) else DELIMITERS:
            fields, names = split(line, delimiter), split(_uncommented(above[1]), delimiter)
            if all(k <= len(fields) and text.is_number(fields[k - 1]) for k in positions):
                is_named = len(names) == len(fields) or (
                    len(names) > len(fields) > 1 and delimiter != " "
                )
                if is_named and not any(text.is_number(names[k - 1]) for k in positions):
                    return Layout(delimiter, names, True, above[0])
                _refuse_rows_among([above] * (above[1][:1] not in "#%!/`"), delimiter, len(fields))
                return Layout(delimiter, fields, False, number)
        above = (number, line) if line else above
    return None


def _first_of_the_table(
    data: bytes, lines: list[str], is_header: Callable[[list[str]], bool]
) -> Layout | None:
    titles: list[tuple[int, str]] = []
    commented: Layout | None = None  # NumPy writes its header as a comment
    for number, raw in enumerate(lines, 1):
        line = raw.strip(text.BLANKS.replace("\t", ""))
        is_comment = line.startswith(text.COMMENT)
        readings = [(d, split(_uncommented(line) if is_comment else line, d)) for d in DELIMITERS]
        header = next((Layout(d, f, True, number) for d, f in readings if is_header(f)), None)
        if is_comment or not line.strip("".join(DELIMITERS) + '"'):
            commented = header or commented
            continue
        if header:
            return header
        numeric = [(d, f) for d, f in readings if f and all(map(text.is_number, filter(None, f)))]
        if commented and len(split(line, commented.delimiter)) == len(commented.fields):
            return commented
        below = [split(text_below, d) for text_below in lines[number:][:3] for d in DELIMITERS]
        if not titles and _counts_the_rows(data, number, line, below):
            continue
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


def _counts_the_rows(data: bytes, number: int, line: str, below: list[list[str]]) -> bool:
    """It starts with the number of lines that follow, and has fewer fields than they do."""
    words = re.split(r"[\s,;|]+", line.strip("".join(DELIMITERS)))
    if not words[0].isdecimal() or len(words) >= max(map(len, below), default=0):
        return False
    return words[0] == str(sum(bool(each.strip()) for each in data.splitlines()[number:]))


def _refuse_rows_among(titles: list[tuple[int, str]], delimiter: str, width: int) -> None:
    """A faulty first row, or a header of other names, must not pass for a title."""
    for number, line in titles:
        fields = split(line, delimiter)
        is_prose = " " in line and not any(map(text.is_number, fields[:1]))
        if line[0].isdigit() or (len(fields) == width and not (width == 1 and is_prose)):
            raise _not_understood(number, line)


def _not_understood(number: int, line: str) -> InputError:
    return InputError(
        f"line {number}, {line[:60]!r}, is not a row of numbers, nor a header that has level,x,y, "
        f"xmin,ymin,xmax,ymax, quadkey or the names that were given; {WAY_IN}"
    )
