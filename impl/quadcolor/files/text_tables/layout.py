"""Find the table in a text file: its delimiter, its header, and where its rows start."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from quadcolor.errors import InputError
from quadcolor.files import text
from quadcolor.files.columns import GIVE_COLUMNS
from quadcolor.files.text_tables.lines import (
    DELIMITERS,
    LINES_TO_SEARCH,
    Line,
    first_lines,
    say_left_out,
    split,
)

MOST_IN_A_LABEL = 2  # so many numbers on a line above a table may be a step, a time or a count
LINES_AHEAD = 20  # from such a line to the table

IsHeader = Callable[[list[str]], bool]


class Comment(NamedTuple):
    """A comment above a table that has as many words as the table has columns."""

    line: int
    words: list[str]


class Layout(NamedTuple):
    """How a table starts. Without a header, `fields` is its first row."""

    delimiter: str
    fields: list[str]
    has_header: bool
    start: Line  # the header, or the first row
    comments_like_a_header: Sequence[Comment] = ()
    passed: Sequence[int] = ()  # the lines of the titles and comments above it

    @property
    def line(self) -> int:
        """The number of the line at which the table starts."""
        return self.start.number

    @property
    def lines_before_the_rows(self) -> int:
        """The number of lines above the first row, those of the header included."""
        return self.start.numbers[-1] if self.has_header else self.line - 1


def find_layout(data: bytes, is_header: IsHeader, positions: Sequence[int] = ()) -> Layout | None:
    """Find the first line that is a header or a row. If the file has no content, give None.

    With `positions`, only those fields need be numbers, and any names above them are the header.
    """
    lines = first_lines(data)
    found = _by_positions(data, lines, positions) if positions else None
    found = found or _first_of_the_table(data, lines, is_header)
    above = [line for line in lines if found is None or line.number < found.line]
    passed = [number for line in above if not line.is_empty for number in line.numbers]
    if found is None:
        say_left_out(passed)
        return None
    alike = _comments_like_a_header(above, len(found.fields))
    return found._replace(comments_like_a_header=alike, passed=passed)


def _comments_like_a_header(lines: list[Line], width: int) -> list[Comment]:
    found = []
    for line in lines:
        words = re.findall(r"[^\s,;|/#%!]+", line.text)
        is_comment = line.text.lstrip().startswith(text.COMMENT)
        if is_comment and len(words) == width > 1 and not any(map(text.is_number, words)):
            found.append(Comment(line.number, words))
    return found


def _uncommented(line: Line) -> str:
    """Drop the mark of a comment. A lone # before a delimiter is the name of a first column."""
    return line.text if re.match(r"[#%][,;|\t]", line.text) else line.text.lstrip("#% ")


def _by_positions(data: bytes, lines: list[Line], positions: Sequence[int]) -> Layout | None:
    """Find the first line with numbers at these positions, and judge the line above it."""
    above = None
    for line in lines:
        if row := _with_numbers_at(line, positions):
            return row if above is None else _header_or_title(data, above, row, positions)
        if line.text:
            above = line
    return None


def _with_numbers_at(line: Line, positions: Sequence[int]) -> Layout | None:
    if line.is_comment:
        return None
    for delimiter in DELIMITERS:
        fields = split(line.text, delimiter)
        if all(k <= len(fields) and text.is_number(fields[k - 1]) for k in positions):
            return Layout(delimiter, fields, False, line)
    return None


def _header_or_title(data: bytes, above: Line, row: Layout, positions: Sequence[int]) -> Layout:
    """The line above the first row is its header if it has a name for each field."""
    names = split(_uncommented(above), row.delimiter)
    row_may_end_in_blanks = row.delimiter != " " and len(row.fields) > 1
    has_enough_names = len(names) == len(row.fields) or (
        row_may_end_in_blanks and len(names) > len(row.fields)
    )
    if has_enough_names and not any(text.is_number(names[k - 1]) for k in positions):
        return Layout(row.delimiter, names, True, above)
    is_a_label = len(names) <= min(MOST_IN_A_LABEL, len(row.fields) - 2)  # and no row cut short
    if not (above.is_comment or is_a_label or _counts_the_rows(data, above, [row.start])):
        _refuse_rows_among([above], row)
    return row


def _first_of_the_table(data: bytes, lines: list[Line], is_header: IsHeader) -> Layout | None:
    """Pass over comments and titles, up to a header that is known or a row of numbers."""
    titles: list[Line] = []
    commented: Layout | None = None  # NumPy writes its header as a comment
    for k, line in enumerate(lines):
        header = _as_header(line, is_header)
        if line.is_comment or line.is_empty:
            commented = header or commented
            continue
        if header:
            return header
        if commented and len(split(line.text, commented.delimiter)) == len(commented.fields):
            return commented
        below = lines[k + 1 : k + 1 + LINES_AHEAD]
        if not titles and _counts_the_rows(data, line, below[:3]):
            continue
        row = _as_numbers(line)
        if row is None or _is_a_label(row, below, is_header):
            titles.append(line)
        elif commented and len(row.fields) == len(commented.fields):
            return commented._replace(delimiter=row.delimiter)
        else:
            _refuse_rows_among(titles, row)
            return row
    if titles:
        raise _not_understood(titles[0])
    if commented is None and len(data.splitlines()) > LINES_TO_SEARCH:
        raise _not_understood(Line(range(1, 2), ""))
    return commented


def _as_header(line: Line, is_header: IsHeader) -> Layout | None:
    content = _uncommented(line) if line.is_comment else line.text
    for delimiter in DELIMITERS:
        if is_header(fields := split(content, delimiter)):
            return Layout(delimiter, fields, True, line)
    return None


def _as_numbers(line: Line) -> Layout | None:
    """Split a line into as many numbers as it can be, if it holds nothing else."""
    rows = [Layout(each, split(line.text, each), False, line) for each in DELIMITERS]
    numeric = [r for r in rows if r.fields and all(map(text.is_number, filter(None, r.fields)))]
    return max(numeric, key=lambda row: len(row.fields), default=None)


def _counts_the_rows(data: bytes, line: Line, below: list[Line]) -> bool:
    """Tell whether a line starts with the number of lines that follow, and is shorter than they."""
    words = re.split(r"[\s,;|]+", line.text.strip("".join(DELIMITERS)))
    widths = [len(split(each.text, delimiter)) for each in below for delimiter in DELIMITERS]
    if not words[0].isdecimal() or len(words) >= max(widths, default=0):
        return False
    following = data.splitlines()[line.numbers[-1] :]
    return words[0] == str(sum(1 for each in following if each.strip()))


def _is_a_label(row: Layout, below: list[Line], is_header: IsHeader) -> bool:
    """Tell whether a number or two, such as a year or a step, stand above a header or wide rows."""
    if len(row.fields) > MOST_IN_A_LABEL:
        return False
    for distance, line in enumerate(below, 1):
        is_near = distance <= 3
        if (is_near or not line.is_comment) and (header := _as_header(line, is_header)):
            return is_near or len(header.fields) > len(row.fields)
    later_rows = [each for each in map(_as_numbers, below) if each]
    return bool(later_rows) and all(len(each.fields) > MOST_IN_A_LABEL for each in later_rows[-2:])


def _refuse_rows_among(titles: list[Line], row: Layout) -> None:
    """A faulty first row, or a header of other names, must not pass for a title."""
    width = len(row.fields)
    for title in titles:
        numbers = _as_numbers(title)
        if numbers and len(numbers.fields) < width:
            raise InputError(
                f"line {title.number}, {title.text[:60]!r}, stands above rows of {width} fields, "
                "which have no header that quadcolor knows; remove the lines above those rows, "
                "or give --columns with a ROLE=POSITION for each"
            )
        fields = split(title.text, row.delimiter)
        is_prose = " " in title.text and not any(map(text.is_number, fields[:1]))
        is_as_wide = len(fields) == width and not (width == 1 and is_prose)
        if title.text[0].isdigit() or is_as_wide:
            raise _not_understood(title)


def _not_understood(line: Line) -> InputError:
    return InputError(
        f"line {line.number}, {line.text[:60]!r}, is not a row of numbers, nor a header that has "
        f"level,x,y, xmin,ymin,xmax,ymax, quadkey or the names that were given; {GIVE_COLUMNS}"
    )
