"""Text as people save it: its encoding, and how its numbers are spelled."""

import codecs
import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

from quadcolor.errors import Cause, InputError, in_words, notice

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
COMMENT = ("#", "//", "%", "!", "```")
LONGEST_NUMBER = 1100  # any double, written out in full
NUMBER = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eEdD][+-]?[0-9]{1,3})?")
# Thousands that cannot be taken for decimals: set off by blanks, or followed by the other mark.
GROUPED = re.compile(
    r"[+-]?[0-9]{1,3}([ '\u00a0\u202f]|,(?=.*\.)|\.(?=.*,))[0-9]{3}(\1[0-9]{3})*([.,][0-9]+)?"
)
THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,]000")
BLANKS = " \t\r\n\u00a0\u202f\u200b\ufeff\udca0"  # the last is a legacy no-break space


def as_utf8(data: bytes) -> bytes:
    """Recode text that is UTF-16 or UTF-32, and drop its byte-order mark.

    Text in a legacy code page is left as it is. Its numbers read the same, and its other bytes
    are carried through unchanged, so there is no need to guess the page.
    """
    encoding = next((name for mark, name in MARKS.items() if data.startswith(mark)), None)
    if encoding:
        try:
            data = data.decode(encoding).encode()
        except UnicodeError as error:
            raise InputError(f"it starts as {encoding} text, but is not: {error}") from None
    elif b"\0" in data[:200]:
        data = _unmarked_utf16(data)
    if b"\0" in data:
        raise InputError("it is not text, nor any binary format that quadcolor reads")
    return data.removeprefix(codecs.BOM_UTF8).rstrip(b"\x1a")


def _unmarked_utf16(data: bytes) -> bytes:
    """Recode text that is UTF-16 with no mark. Other data with zeros is left as it is."""
    even = data[:200:2].count(0)
    odd = data[1:200:2].count(0)
    with suppress(UnicodeError):
        content = data.decode("utf-16-le" if odd > even else "utf-16-be")
        if max(even, odd) > len(data[:200]) // 4 and not re.search("[\0-\x08]", content[:200]):
            return content.encode()
    return data


def decode(data: bytes) -> str:
    """Make text that `encode` turns back into the same bytes, whatever their code page."""
    return data.decode(errors="surrogateescape")


def encode(text: str) -> bytes:
    """Turn text from `decode` back into its bytes."""
    return text.encode(errors="surrogateescape")


def as_text(value: object) -> str:
    """Spell a value that comes from a library, which may hand out text as bytes."""
    return decode(value) if isinstance(value, bytes) else str(value)


def trim(field: str) -> str:
    """Drop the blanks around a field, and make a typographic minus plain."""
    return field.strip(BLANKS).replace("\u2212", "-")


def is_number(field: str) -> bool:
    """Tell whether a field is a decimal number, with a point or a comma."""
    return len(field := trim(field)) <= LONGEST_NUMBER and NUMBER.fullmatch(field) is not None


def decimal(field: str) -> Decimal:
    """Give the exact value of a field that is a number. Fortran writes D for the exponent."""
    return Decimal(trim(field).replace(",", ".").lower().replace("d", "e"))


def ungrouped(field: str) -> str:
    """Drop the marks between a number's thousands, if they cannot be decimal marks."""
    grouped = len(field) <= LONGEST_NUMBER and GROUPED.fullmatch(trim(field))
    return grouped[0].replace(grouped[1], "") if grouped else field


def _decimals(name: str, fields: Sequence[str], kind: str) -> list[Decimal]:
    for row, field in enumerate(fields):
        if not is_number(field):
            raise _not_a_number(name, field, kind, row)
    return list(map(decimal, fields))


def _not_a_number(name: str, field: str, kind: str, row: int) -> InputError:
    """Make the error for a field that should be `kind`, which is "an integer" or "a number"."""
    if len(field) > LONGEST_NUMBER:
        problem = f"{name} is {len(field):,} characters long, which is too long for {kind}"
        return InputError(problem, [row])
    if not trim(field):
        return InputError(f"{name} is missing", [row], cause=Cause.MISSING_VALUE)
    problem = f"{name} is {field[:40]!r}, which is not {kind}"
    if is_number(re.sub("[,.' \u00a0\u202f]", "", field)):
        problem += "; write it without thousands separators"
    return InputError(problem, [row])


def integers(name: str, fields: Sequence[str]) -> list[int]:
    """Parse a column of whole numbers exactly.

    >>> integers("x", ["3", " 3.0", "3,00", "3e0"])
    [3, 3, 3, 3]
    """
    fields = list(map(ungrouped, fields))
    values = _decimals(name, fields, "an integer")
    some_are_bare = any(trim(field).isdigit() for field in fields)
    for row, (field, value) in enumerate(zip(map(trim, fields), values, strict=True)):
        if value != value.to_integral_value():
            problem = f"{name} is {field[:40]!r}, which is not an integer"
            raise InputError(problem, [row], cause=Cause.NOT_AN_INTEGER)
        if abs(value) >= 2**63:
            problem = "which is out of range"
        elif some_are_bare and THOUSANDS.fullmatch(field):
            problem = f"which may mean {int(value)} or {int(value) * 1000}; write it as one of them"
        elif _may_be_rounded(field, value):
            problem = "which may have lost digits; write it out in full"
        else:
            continue
        raise InputError(f"{name} is {field[:40]!r}, {problem}", [row])
    return list(map(int, values))


def _may_be_rounded(field: str, value: Decimal) -> bool:
    """Spreadsheets shorten long integers to 1.15292E+18, and floats hold only 53 bits."""
    shortened = int(value.as_tuple().exponent) > 0 and abs(value) >= 10**6
    return shortened or (abs(value) > 2**53 and not field.lstrip("+-").isdigit())


def reals(name: str, fields: Sequence[str]) -> list[float]:
    """Parse a column of real numbers, which has decimal points or else decimal commas."""
    fields = list(map(ungrouped, fields))
    values = _decimals(name, fields, "a number")
    rows = [next((k for k, f in enumerate(fields) if mark in f), None) for mark in ".,"]
    if None not in rows:
        problem = f"{name} has both points and commas, so one may separate thousands"
        raise InputError(f"{problem}; use one decimal mark", sorted(k or 0 for k in rows))
    return list(map(float, values))


def without_nul(content: bytes) -> bytes:
    """Replace each NUL, which would end a text in VTK and make a CSV file look binary."""
    return content.replace(b"\0", "\ufffd".encode())


def say_nul_is_replaced(places: Sequence[str], extension: str) -> None:
    """Name the columns or arrays in which `without_nul` changes something."""
    if places:
        problem = f"a {extension} file cannot hold the character NUL"
        notice(f"{in_words(places)}: {problem}, so it is written as U+FFFD")
