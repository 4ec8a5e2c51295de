"""Settle the names of a text table's columns, where its header is absent or does not line up."""

from collections.abc import Sequence

from quadcolor.errors import InputError, holding_notices, notice
from quadcolor.files import text
from quadcolor.files.columns import BOXES, GIVE_COLUMNS, LEAVES, QUADKEYS, Asked
from quadcolor.files.table import FORMULA
from quadcolor.files.text_tables.given_columns import header_of_roles, is_called
from quadcolor.files.text_tables.layout import Layout
from quadcolor.files.text_tables.lines import fields_as_written
from quadcolor.files.text_tables.names import meanings
from quadcolor.files.text_tables.offers import GAPS, Reread
from quadcolor.filling import fills_its_box


def header_of(layout: Layout, asked: Asked, reread: Reread | None) -> list[str]:
    """Give the file's own names, or else those that the options or the first row imply."""
    if layout.has_header:
        header = _with_no_new_formula(layout)
    elif asked.columns:
        header = header_of_roles(len(layout.fields), asked)
    else:
        header = _implied_header(layout, asked.format, reread)
    if (count := meanings(header).count("color")) > 1:
        raise InputError(f"line {layout.line}: {count} columns are named color; rename all but one")
    return header


def _with_no_new_formula(layout: Layout) -> list[str]:
    """Keep a blank before each name that a spreadsheet would run only once it is trimmed."""
    if not any(map(FORMULA.match, layout.fields)):
        return layout.fields
    as_written = fields_as_written(layout.start, layout.delimiter)
    formulas = {text.trim(field) for field in as_written if FORMULA.match(field)}
    return [
        f" {name}" if FORMULA.match(name) and name not in formulas else name
        for name in layout.fields
    ]


def _implied_header(layout: Layout, format: str | None, reread: Reread | None) -> list[str]:
    if format is None:
        _refuse_column_numbers(layout)
    header = _usual_names(layout.fields, format)
    if header is None:
        raise _unclear(layout, format, reread)
    _check_comments(layout, header)
    return header


def _refuse_column_numbers(layout: Layout) -> None:
    """The header 0,1,2 that pandas gives to unnamed columns would pass for a cell."""
    given = [field for field in layout.fields if field]
    if len(given) > 2 and given == list(map(str, range(len(given)))):
        problem = f"{','.join(given)} looks like a header that only numbers the columns"
        raise InputError(f"line {layout.line}: {problem}; remove it, or write their names there")


def _usual_names(row: Sequence[str], format: str | None) -> list[str] | None:
    """Give the names that so many numbers stand for in this format, if that is clear."""
    if len(row) == 1 and format in (None, "quadkeys"):
        return [*QUADKEYS]
    if len(row) == 3 and format in (None, "csv", "zxy", "forest"):
        return [*LEAVES]
    if len(row) == 4 and format in ("csv", "forest"):
        return [*LEAVES, "color"]
    if len(row) == 4 and (format == "boxes" or (format is None and _has_fractions(row))):
        return [*BOXES]
    return None


def _has_fractions(row: Sequence[str]) -> bool:
    return any(float(text.decimal(field)) % 1 for field in row if field)


def _unclear(layout: Layout, format: str | None, reread: Reread | None) -> InputError:
    width = len(layout.fields)
    message = (
        f"line {layout.line}: with no header, it is not clear what {width} numbers a row mean; "
        "add one, or give --columns with a ROLE=POSITION for each"
    )
    if width == 4 and format is None and reread:
        message += _offer(reread, "boxes", "boxes")
        message += _offer(reread, "csv", "level,x,y,color")
    return InputError(message)


def _offer(reread: Reread, format: str, meaning: str) -> str:
    """Offer a format for four integers a row, if the file reads in that format."""
    try:
        with holding_notices():
            tree = reread(Asked(format)).tree
    except InputError:
        return ""
    if not fills_its_box(tree):
        meaning += f" that {GAPS}"
    return f"; or for {meaning}, give --format {format}"


def _check_comments(layout: Layout, header: list[str]) -> None:
    """A comment that looks like a header must not have one of the implied names elsewhere."""
    taken = ",".join(header)
    for line, words in layout.comments_like_a_header:
        places = zip(meanings(words), header, strict=True)
        if any(name in header and name != implied for name, implied in places):
            problem = f"this comment names the columns {','.join(words)}, which is no header"
            raise InputError(f"line {line}: {problem} with {taken}; {GIVE_COLUMNS}")
        notice(
            f"line {line} is no header that quadcolor knows, so the columns are taken as {taken}"
        )


def starts_with_a_label(layout: Layout) -> bool:
    """Tell whether the header starts with a word such as `ITEM:`, which names no column."""
    return layout.has_header and layout.delimiter == " " and layout.fields[0].endswith(":")


def without_the_label(layout: Layout, width: int, asked: Asked) -> list[str]:
    """Keep the last `width` names of a labelled header, if the user's own names are among those."""
    names = _with_no_new_formula(layout)[-width:]
    given = (asked.columns or {}).values()
    if not given or not all(any(is_called(own, name) for own in names) for name in given):
        raise too_many_names(layout, width)
    label = " ".join(layout.fields[:-width])
    notice(f"line {layout.line}: {label} stands before the names of the columns, so is left out")
    return names


def too_many_names(layout: Layout, width: int) -> InputError:
    """Make the error for a header that does not line up with rows of at most `width` fields."""
    return InputError(
        f"line {layout.line}: the header has more names than a row has fields, "
        f"{len(layout.fields)} against {width}; remove the words that name no column"
    )
