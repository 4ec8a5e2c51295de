"""The types of the spec's values, and their names in Coq."""

from collections import abc
from fractions import Fraction
from typing import Any, NamedTuple, get_args, get_origin

from quadcolor.compiler.source import is_record
from quadcolor_proofs.coq.translate.output import Output


class Kind(NamedTuple):
    """`head` is a class, and `parts` are the kinds of its items, fields or arguments."""

    head: Any
    parts: tuple["Kind", ...] = ()


INT, BOOL, FRACTION = Kind(int), Kind(bool), Kind(Fraction)
HEADS = {head: head for head in (list, set, tuple, abc.Sequence, abc.Collection, abc.Callable)} | {
    abc.Iterable: abc.Collection,
    abc.Mapping: dict,
    dict: dict,
}
SERVES_AS = {list: (abc.Sequence, abc.Collection), abc.Sequence: (abc.Collection,)}


def kind_of(annotation: Any) -> Kind:
    """Raises KeyError for a type outside the subset."""
    if annotation in (int, bool, Fraction):
        return Kind(annotation)
    if is_record(annotation) and set(annotation.__annotations__.values()) == {int}:
        return Kind(annotation, (INT,) * len(annotation._fields))
    head, parts = HEADS[get_origin(annotation)], get_args(annotation)
    return Kind(head, tuple(map(kind_of, [*parts[0], parts[1]] if head is abc.Callable else parts)))


def fits(kind: Kind, wanted: Kind) -> bool:
    """A value of this kind may stand where the other is declared."""
    return kind.parts == wanted.parts and wanted.head in (kind.head, *SERVES_AS.get(kind.head, ()))


def coq_type(kind: Kind, output: Output) -> str:
    """A set is a list with no repeats, and a dict a list of pairs."""
    if is_record(kind.head):
        return output.define(kind.head, lambda: _record(kind.head))
    parts = [coq_type(part, output) for part in kind.parts]
    if kind.head is abc.Callable:
        return f"({' -> '.join(parts)})"
    product = f"({' * '.join(parts)})"
    named = {int: "Z", bool: "bool", Fraction: "Q", tuple: product}
    return named.get(kind.head, f"(list {product})")


def equality(kind: Kind, output: Output) -> str | None:
    """Coq's `==` for this kind. There is none for a sequence, since no tuple equals a list."""
    if is_record(kind.head):
        return f"{coq_type(kind, output)}_eqb"
    if kind.head is list and (item := equality(kind.parts[0], output)):
        return f"(Python.list_eqb {item})"
    if kind == Kind(tuple, (INT, INT)):
        return "Python.pair_eqb"
    return "Z.eqb" if kind == INT else None


def _record(record: Any) -> str:
    name = record.__name__
    own, fields = (
        f"{record.__module__.rpartition('.')[2]}.",
        [f"{name}_{f}" for f in record._fields],
    )
    same = " && ".join(f"({own}{field} a =? {own}{field} b)" for field in fields)
    return (
        f"Record {name} := make_{name} {{ {'; '.join(f'{field} : Z' for field in fields)} }}.\n"
        f"Definition {name}_eqb (a b : {own}{name}) := {same}.\n"
        f"Definition {name}_zero := {own}make_{name}{' 0' * len(fields)}."
    )
