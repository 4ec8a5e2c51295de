"""The types of the spec's values, and their names in Coq."""

from collections import abc
from fractions import Fraction
from typing import Any, NamedTuple, get_args, get_origin

from quadcolor.compiler.source import is_record
from quadcolor_proofs.coq.translate.output import Definition, Output, module_name


class Kind(NamedTuple):
    """`head` is a class, and `parts` are the kinds of its items, fields or arguments."""

    head: Any
    parts: tuple["Kind", ...] = ()


INT = Kind(int)
BOOL = Kind(bool)
FRACTION = Kind(Fraction)

SIMPLE_TYPES = {int: "Z", bool: "bool", Fraction: "Q"}
HEADS = {  # by the class that an annotation names
    list: list,
    set: set,
    tuple: tuple,
    dict: dict,
    abc.Mapping: dict,
    abc.Sequence: abc.Sequence,
    abc.Collection: abc.Collection,
    abc.Iterable: abc.Collection,
    abc.Callable: abc.Callable,
}
SERVES_AS = {list: (abc.Sequence, abc.Collection), abc.Sequence: (abc.Collection,)}
ORDERED = (list, abc.Sequence, abc.Collection)  # not a set, whose order is not known


class Term(NamedTuple):
    """An expression in Coq, and its kind."""

    code: str
    kind: Kind


def list_of(item: Kind) -> Kind:
    """Give the kind of a list of these items."""
    return Kind(list, (item,))


def kind_of(annotation: Any) -> Kind:
    """Give the kind that an annotation names. Raise `KeyError` for a type outside the subset."""
    if annotation in (int, bool, Fraction):
        return Kind(annotation)
    if is_record(annotation) and set(annotation.__annotations__.values()) == {int}:
        return Kind(annotation, (INT,) * len(annotation._fields))
    head = HEADS[get_origin(annotation)]
    parts = get_args(annotation)
    if head is abc.Callable:
        parameters, result = parts
        parts = (*parameters, result)
    return Kind(head, tuple(map(kind_of, parts)))


def fits(kind: Kind, wanted: Kind) -> bool:
    """Tell whether a value of this kind may stand where the other is declared."""
    return kind.parts == wanted.parts and wanted.head in (kind.head, *SERVES_AS.get(kind.head, ()))


def coq_type(kind: Kind, output: Output) -> str:
    """Name a kind in Coq. A set is a list with no repeats, and a dict is a list of pairs."""
    if kind.head in SIMPLE_TYPES:
        return SIMPLE_TYPES[kind.head]
    if is_record(kind.head):
        return output.define(kind.head, lambda: _record(kind.head))
    parts = [coq_type(part, output) for part in kind.parts]
    if kind.head is abc.Callable:
        return f"({' -> '.join(parts)})"
    product = f"({' * '.join(parts)})"
    return product if kind.head is tuple else f"(list {product})"


def equality(kind: Kind, output: Output) -> str | None:
    """Name Coq's `==` for this kind. A sequence has none, since no tuple equals a list."""
    if is_record(kind.head):
        return f"{coq_type(kind, output)}_eqb"
    if kind.head is list and (item := equality(kind.parts[0], output)):
        return f"(Python.list_eqb {item})"
    if kind == Kind(tuple, (INT, INT)):
        return "Python.pair_eqb"
    return "Z.eqb" if kind == INT else None


def _record(record: Any) -> Definition:
    """Define a record of integers, its test for equality, and the one whose fields are all 0."""
    name = record.__name__
    module = module_name(record)
    fields = [f"{name}_{field}" for field in record._fields]
    members = "; ".join(f"{field} : Z" for field in fields)
    same = " && ".join(f"({module}.{field} a =? {module}.{field} b)" for field in fields)
    zeros = " ".join("0" for _ in fields)
    text = (
        f"Record {name} := make_{name} {{ {members} }}.\n"
        f"Definition {name}_eqb (a b : {module}.{name}) := {same}.\n"
        f"Definition {name}_zero := {module}.make_{name} {zeros}."
    )
    return Definition(text, [name, f"make_{name}", *fields, f"{name}_eqb", f"{name}_zero"])
