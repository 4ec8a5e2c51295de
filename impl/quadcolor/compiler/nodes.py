"""The typed tree. A type is `int`, `bool`, one of the three below, or a named tuple of types."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from quadcolor.algorithms import flat
from quadcolor.compiler.source import Source, is_record

INTS, WIDE, FEW = flat.Ints, flat.Wide, tuple[int, ...]
BITS: dict[Any, int] = {INTS: 32, WIDE: 64}
MOST_FEW = 8

Memory = tuple[frozenset[object], ...]  # for each sequence in a value, where it may lie


class Expression(NamedTuple):
    """It may fail, but it changes nothing. So no order of evaluation can change its value.

    `form` is a Python operator, or one of: constant, variable, field, record, few, item, prefix,
    copy, len, min, max, filled, blank, if, call.
    """

    form: str
    type: Any
    parts: tuple["Expression", ...] = ()
    detail: Any = None  # the value of a constant, or the kernel of a call
    name: str = ""  # of a variable, a field or a constant
    memory: Memory = ()


class Statement(NamedTuple):
    """`form` says what its values and its blocks are.

    set      the targets, each a variable or an item, take the values
    do       a call that writes to the variables `changed`
    if       a condition, and two blocks
    while    a condition, and a block
    up, down a target, the start and the stop of a range, and a block
    each     a target, a sequence or a tuple, and a block
    return   a value
    """

    form: str
    values: tuple[Expression, ...]
    targets: tuple[Expression, ...] = ()
    blocks: tuple[list["Statement"], ...] = ()
    changed: tuple[str, ...] = ()  # the outer variables that it sets, in the order first set
    comment: str = ""


class Kernel(NamedTuple):
    """One function. If it writes to parameters, it returns nothing."""

    source: Source
    parameters: tuple[Expression, ...]
    body: list[Statement]
    written: tuple[str, ...]
    type: Any
    memory: Memory  # of its result

    @property
    def name(self) -> str:
        return self.source.node.name


@cache
def fields_of(kind: Any) -> dict[str, Any]:
    """The types of a named tuple's fields. Any other type has none."""
    return dict(kind.__annotations__) if is_record(kind) else {}


def sequences_in(kind: Any) -> int:
    """How many a value of this type holds."""
    return 1 if kind in BITS else sum(map(sequences_in, fields_of(kind).values()))


def statements_in(block: list[Statement]) -> Iterator[Statement]:
    """At any depth."""
    for statement in block:
        yield statement
        for inner in statement.blocks:
            yield from statements_in(inner)


def parts_of(*expressions: Expression) -> Iterator[Expression]:
    """These, and all inside them."""
    for expression in expressions:
        yield expression
        yield from parts_of(*expression.parts)


def expressions_in(block: list[Statement]) -> Iterator[Expression]:
    """At any depth."""
    for statement in statements_in(block):
        yield from parts_of(*statement.values, *statement.targets)


def outline(node: Any) -> Any:
    """All that a kernel means, and nothing else, as plain values that can be hashed."""
    match node:
        case Kernel():
            return node.name, outline(node.parameters), outline(node.body)
        case Statement():
            return outline(node[:4])
        case Expression():
            detail = node.detail.name if node.form == "call" else node.detail
            kind = BITS.get(node.type) or list(fields_of(node.type))
            return node.form, kind, outline(node.parts), detail, node.name
    return [*map(outline, node)] if isinstance(node, tuple | list) else node
