"""The types that a kernel may use, and how a Python annotation names one."""

from dataclasses import dataclass
from typing import assert_never

from quadcolor.algorithms import flat
from quadcolor.compiler.source import record_fields

MOST_FEW = 8  # items in a tuple


@dataclass(frozen=True)
class Int:
    """An integer of 64 bits."""


@dataclass(frozen=True)
class Bool:
    """A truth value. It never stands for an integer."""


@dataclass(frozen=True)
class Sequence:
    """Integers in memory, which can be written to. Each cell has this many bits."""

    bits: int


@dataclass(frozen=True)
class Few:
    """A short tuple of integers, for a loop to run over."""


@dataclass(frozen=True)
class Record:
    """A named tuple, with the name and the type of each field in order."""

    name: str
    fields: tuple[tuple[str, "Type"], ...]
    python_class: type


Type = Int | Bool | Sequence | Few | Record

INT = Int()
BOOL = Bool()
INTS = Sequence(32)
WIDE = Sequence(64)
FEW = Few()

ANNOTATIONS: list[tuple[object, Type]] = [
    (int, INT),
    (bool, BOOL),
    (flat.Ints, INTS),
    (flat.Wide, WIDE),
    (tuple[int, ...], FEW),
]


def type_named(annotation: object) -> Type | None:
    """Give the type that an annotation names, or None if it is outside the subset."""
    for known, its_type in ANNOTATIONS:
        if annotation == known:
            return its_type
    fields = []
    for name, inner in record_fields(annotation).items():
        field_type = type_named(inner)
        if field_type is None:
            return None
        fields.append((name, field_type))
    if fields and isinstance(annotation, type):
        return Record(annotation.__name__, tuple(fields), annotation)
    return None


def sequences_in(value_type: Type) -> int:
    """Count the sequences that a value of this type holds."""
    match value_type:
        case Int() | Bool() | Few():
            return 0
        case Sequence():
            return 1
        case Record(fields=fields):
            return sum(sequences_in(field_type) for _, field_type in fields)
    assert_never(value_type)
