"""The front end for expressions: their types, and the memory that their sequences may share."""

import ast
from collections import defaultdict
from collections.abc import Callable
from types import FunctionType
from typing import Any

from quadcolor.algorithms import flat
from quadcolor.compiler.source import Source, is_record
from quadcolor.compiler.typed import (
    BITS,
    FEW,
    INTS,
    MOST_FEW,
    WIDE,
    Expression,
    Kernel,
    Memory,
    fields_of,
    sequences_in,
)

OPERATORS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.FloorDiv: "//", ast.Mod: "%",
    ast.LShift: "<<", ast.RShift: ">>", ast.BitAnd: "&", ast.BitOr: "|", ast.BitXor: "^",
}  # fmt: skip
COMPARISONS = {
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
}  # fmt: skip
MAKERS: dict[tuple[Any, int], tuple[str, Any]] = {
    (flat.filled, 2): ("filled", INTS),
    (flat.blank, 1): ("blank", INTS),
    (flat.blank_wide, 1): ("blank", WIDE),
}


def new_memory(kind: Any) -> Memory:
    """Memory that nothing else has."""
    return tuple(frozenset([object()]) for _ in range(sequences_in(kind)))


class Expressions:
    """Those of one kernel. `parse` gives any other kernel that it calls."""

    def __init__(self, source: Source, parse: Callable[[FunctionType], Kernel]) -> None:
        self.source, self.parse = source, parse
        self.scope: dict[str, Expression] = {}

    def declared(self, kind: Any, node: ast.AST) -> Any:
        """The type that an annotation names."""
        if not (kind in (int, bool, FEW, *BITS) or fields_of(kind)):
            self.source.refuse(node, "this has a type that is outside the subset")
        for field in fields_of(kind).values():
            self.declared(field, node)
        return kind

    def typed(self, node: ast.expr, *kinds: Any) -> Expression:
        """An expression of one of these types. No width is ever taken for another."""
        value = self.value(node)
        return value if value.type in kinds else self.source.refuse(node, "the type is wrong")

    def integers(self, *nodes: ast.expr) -> tuple[Expression, ...]:
        """Some expressions of type `int`."""
        return tuple(self.typed(node, int) for node in nodes)

    def arguments(self, node: ast.Call, kinds: list[Any]) -> tuple[Expression, ...]:
        """One for each of these types."""
        if node.keywords or len(node.args) != len(kinds):
            self.source.refuse(node, "the arguments do not fit")
        return tuple(map(self.typed, node.args, kinds))

    def constant(self, value: Any, node: ast.AST, name: str = "") -> Expression:
        """A literal or a global."""
        if type(value) is bool or (type(value) is int and -(2**63) <= value < 2**63):
            return Expression("constant", type(value), detail=value, name=name)
        self.source.refuse(node, "this is not surely set here, or is outside the subset")

    def call_kernel(self, function: FunctionType, node: ast.Call) -> Expression:
        """The result shares with the arguments whatever it shares with the parameters."""
        kernel = self.parse(function)
        given = self.arguments(node, [parameter.type for parameter in kernel.parameters])
        outside = defaultdict[object, frozenset[object]](lambda: frozenset([object()]))
        for parameter, argument in zip(kernel.parameters, given, strict=True):
            for (place,), memory in zip(parameter.memory, argument.memory, strict=True):
                outside[place] = memory
        result = (frozenset[object]().union(*(outside[p] for p in each)) for each in kernel.memory)
        return Expression("call", kernel.type, given, kernel, memory=tuple(result))

    def call(self, node: ast.Call) -> Expression:
        """A built-in function, a maker, a record or a kernel."""
        callee, given = self.source.find(node.func), node.args
        if callee is len and len(given) == 1:
            return Expression("len", int, (self.typed(given[0], *BITS),))
        if callee in (min, max) and len(given) == 2:
            return Expression(callee.__name__, int, self.integers(*given))
        if isinstance(callee, FunctionType) and (callee, len(given)) in MAKERS:
            form, kind = MAKERS[callee, len(given)]
            return Expression(form, kind, self.integers(*given), memory=new_memory(kind))
        if is_record(callee):
            parts = self.arguments(node, list(fields_of(self.declared(callee, node)).values()))
            return Expression("record", callee, parts, memory=sum((p.memory for p in parts), ()))
        if isinstance(callee, FunctionType) and (found := self.call_kernel(callee, node)).type:
            return found
        self.source.refuse(node)

    def field(self, owner: Expression, name: str, node: ast.AST) -> Expression:
        """One of a record."""
        memory = owner.memory
        for field, kind in fields_of(owner.type).items():
            if field == name:
                return Expression("field", kind, (owner,), None, name, memory[: sequences_in(kind)])
            memory = memory[sequences_in(kind) :]
        self.source.refuse(node)

    def value(self, node: ast.expr) -> Expression:
        """Any expression."""
        match node:
            case ast.Constant(literal):
                return self.constant(literal, node)
            case ast.UnaryOp(ast.USub(), ast.Constant(int(literal))):
                return self.constant(-literal, node)
            case ast.Name(name):
                return self.scope.get(name) or self.constant(self.source.find(node), node, name)
            case ast.Attribute(owner, name):
                return self.field(self.value(owner), name, node)
            case ast.BinOp(a, op, b) if type(op) in OPERATORS:
                return Expression(OPERATORS[type(op)], int, self.integers(a, b))
            case ast.Compare(a, [op], [b]) if type(op) in COMPARISONS:
                return Expression(COMPARISONS[type(op)], bool, self.integers(a, b))
            case ast.UnaryOp(ast.Not(), a):
                return Expression("not", bool, (self.typed(a, bool),))
            case ast.BoolOp(op, [a, *more]):
                rest = ast.copy_location(ast.BoolOp(op, more), node) if more[1:] else more[0]
                parts = self.typed(a, bool), self.typed(rest, bool)
                return Expression("and" if type(op) is ast.And else "or", bool, parts)
            case ast.IfExp(test, a, b):
                return Expression("if", int, (self.typed(test, bool), *self.integers(a, b)))
            case ast.Tuple(items) if 0 < len(items) <= MOST_FEW:
                return Expression("few", FEW, self.integers(*items))
            case ast.Subscript(owner, ast.Slice(None, ast.expr() as end, None)):
                whole = self.typed(owner, *BITS)
                parts = whole, self.typed(end, int)
                return Expression("prefix", whole.type, parts, memory=whole.memory)
            case ast.Subscript(owner, index):
                return Expression("item", int, (self.typed(owner, *BITS), self.typed(index, int)))
            case ast.Call(ast.Attribute(owner, "copy"), [], []):
                whole = self.typed(owner, *BITS)
                return Expression("copy", whole.type, (whole,), memory=new_memory(whole.type))
            case ast.Call(_, _, []):
                return self.call(node)
        self.source.refuse(node)
