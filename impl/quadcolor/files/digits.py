"""Columns of bare digits, read in one pass. It is worth calling only when it runs compiled."""

from collections.abc import Iterable

from quadcolor.algorithms.flat import NONE, Ints, Wide, blank_wide

ZERO, COMMA, QUOTE, NEWLINE = b'0,"\n'
MAX_DIGITS = 18  # any such number fits 64 bits


def read_digits(body: Iterable[int], rows: int, slots: Ints, columns: int) -> Wide:
    """From the bytes of CSV rows, the columns that have a slot, one after another.

    The result is empty if a field is quoted, or if a wanted one is anything but digits.
    """
    values = blank_wide(rows * columns)
    row = column = value = digits = 0
    for byte in body:
        if byte == QUOTE or row == rows or column == len(slots):
            return values[:0]
        if byte == COMMA or byte == NEWLINE:  # noqa: SIM109 (their integer types differ)
            if slots[column] != NONE:
                if not 0 < digits <= MAX_DIGITS:
                    return values[:0]
                values[slots[column] * rows + row] = value
            column = 0 if byte == NEWLINE else column + 1
            row += byte == NEWLINE
            value = digits = 0
        elif ZERO <= byte < ZERO + 10:
            value, digits = 10 * value + int(byte) - ZERO, digits + 1
        else:
            digits = MAX_DIGITS + 1
    return values
