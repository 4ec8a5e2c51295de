"""The expressions of a kernel in Coq. `Machine.v` gives their meaning.

Whatever can fail becomes a line of its own, in Python's order of evaluation. Each sequence carries
a token for its memory, by which `kernels.py` tells whether two names share any.
"""

import ast
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count
from types import FunctionType
from typing import Any, NamedTuple

from quadcolor.algorithms import flat
from quadcolor_proofs.coq.translate.source import Output, Source, is_record, local, number

SEQUENCE, TUPLE = "sequence", tuple[int, ...]
TYPES: dict[Any, Any] = {
    int: int, bool: bool, TUPLE: TUPLE, None: None, flat.Ints: SEQUENCE, flat.Wide: SEQUENCE,
}  # fmt: skip
CHECKED = {
    ast.Add: "int64 ({} + {})", ast.Sub: "int64 ({} - {})", ast.Mult: "int64 ({} * {})",
    ast.FloorDiv: "divide {} {}", ast.Mod: "remainder {} {}",
    ast.LShift: "shift_left {} {}", ast.RShift: "shift_right {} {}",
}  # fmt: skip
BITWISE = {ast.BitAnd: "Z.land", ast.BitOr: "Z.lor", ast.BitXor: "Z.lxor"}
COMPARISONS = {
    ast.Lt: "({} <? {})", ast.LtE: "({} <=? {})", ast.Gt: "({} >? {})", ast.GtE: "({} >=? {})",
    ast.Eq: "({} =? {})", ast.NotEq: "(negb ({} =? {}))",
}  # fmt: skip
MAKERS = {(flat.filled, 2): "filled", (flat.blank, 1): "blank 32", (flat.blank_wide, 1): "blank 64"}


class Value(NamedTuple):
    """A Coq term that cannot fail, its type, and a token for each sequence in it."""

    code: str
    kind: Any
    memory: tuple[object, ...] = ()


@dataclass
class Expressions:
    """The expressions of one kernel. `Kernel` adds its statements and its calls of kernels."""

    source: Source
    output: Output

    def __post_init__(self) -> None:
        self.scope: dict[str, Value] = {}
        self.lines: list[str] = []
        self._numbers: Iterator[int] = count(1)

    def call_kernel(self, function: FunctionType, node: ast.Call) -> Value:
        """A call as a value."""
        raise NotImplementedError

    def declared(self, annotation: Any, node: ast.AST) -> Any:
        """The type that an annotation names. A record must hold sequences alone."""
        fields = annotation.__annotations__.values() if is_record(annotation) else [None]
        if all(TYPES.get(field) is SEQUENCE for field in fields):
            return annotation
        return TYPES[annotation] if annotation in TYPES else self.source.refuse(node)

    def coq_type(self, kind: Any) -> str:
        """The name of a type in Coq."""
        if not is_record(kind):
            return {int: "Z", bool: "bool", TUPLE: "list Z", SEQUENCE: "sequence"}[kind]
        name = kind.__name__
        fields = "; ".join(f"{name}_{field} : sequence" for field in kind._fields)
        return self.output.define(kind, lambda: f"Record {name} := make_{name} {{ {fields} }}.")

    def record(self, kind: Any, fields: list[str]) -> str:
        """A record made of these."""
        return f"({self.coq_type(kind).replace('.', '.make_')} {' '.join(fields)})"

    def field(self, owner: Value, name: str) -> Value:
        """One sequence of a record."""
        memory = owner.memory[owner.kind._fields.index(name)]
        return Value(f"({self.coq_type(owner.kind)}_{name} {owner.code})", SEQUENCE, (memory,))

    def bind(self, step: str, kind: Any = int, memory: tuple[object, ...] = ()) -> Value:
        """Run a step now, and name its result."""
        name = f"v{next(self._numbers)}"
        self.lines.append(f"{name} <- {step} ;;")
        return Value(name, kind, memory)

    def nested(self, ending: Callable[[], str]) -> str:
        """Lines that run only on a condition, or in a loop. What they name stays inside."""
        outer = self.lines, self.scope
        self.lines, self.scope = [], dict(self.scope)
        last = ending()
        text = "\n".join([*self.lines, last]).replace("\n", "\n  ")
        self.lines, self.scope = outer
        return f"(\n  {text})"

    def typed(self, node: ast.expr, kind: Any = int) -> str:
        """An expression that must be of this type."""
        value = self.value(node)
        return value.code if value.kind == kind else self.source.refuse(node, "the type is wrong")

    def later(self, node: ast.expr, kind: Any) -> str:
        """The same, as a step that is not run yet."""
        return self.nested(lambda: f"ret {self.typed(node, kind)}")

    def operate(self, a: str, op: ast.operator, b: str, node: ast.AST) -> Value:
        """A binary operator."""
        if type(op) in BITWISE:
            return Value(f"({BITWISE[type(op)]} {a} {b})", int)
        return self.bind((CHECKED.get(type(op)) or self.source.refuse(node)).format(a, b))

    def constant(self, value: Any, node: ast.AST) -> Value:
        """A literal or a global."""
        if type(value) is bool:
            return Value(str(value).lower(), bool)
        if type(value) is int and -(2**63) <= value < 2**63:
            return Value(number(value), int)
        self.source.refuse(node, "this is not surely set here, or is outside the subset")

    def call(self, node: ast.Call) -> Value:
        """A built-in function, a maker, a record or a kernel."""
        callee, given = self.source.find(node.func), node.args
        if callee is len and len(given) == 1:
            return Value(f"(size {self.typed(given[0], SEQUENCE)})", int)
        if callee in (min, max) and len(given) == 2:
            return Value(f"(Z.{callee.__name__} {' '.join(map(self.typed, given))})", int)
        if maker := MAKERS.get((callee, len(given))):
            return self.bind(f"{maker} {' '.join(map(self.typed, given))}", SEQUENCE, (object(),))
        if is_record(callee) and len(given) == len(self.declared(callee, node)._fields):
            codes, types, memory = zip(*map(self.value, given), strict=True)
            if set(types) == {SEQUENCE}:
                return Value(self.record(callee, list(codes)), callee, sum(memory, ()))
        if isinstance(callee, FunctionType):
            return self.call_kernel(callee, node)
        self.source.refuse(node)

    def value(self, node: ast.expr) -> Value:
        """Any expression."""
        match node:
            case ast.Constant(literal):
                return self.constant(literal, node)
            case ast.UnaryOp(ast.USub(), ast.Constant(int(literal))):
                return self.constant(-literal, node)
            case ast.Name(name):
                return self.scope.get(name) or self.constant(self.source.find(node), node)
            case ast.Attribute(owner, name):
                if is_record((record := self.value(owner)).kind) and name in record.kind._fields:
                    return self.field(record, name)
            case ast.BinOp(a, op, b):
                return self.operate(self.typed(a), op, self.typed(b), node)
            case ast.UnaryOp(ast.Not(), a):
                return Value(f"(negb {self.typed(a, bool)})", bool)
            case ast.Compare(a, [op], [b]) if type(op) in COMPARISONS:
                return Value(COMPARISONS[type(op)].format(self.typed(a), self.typed(b)), bool)
            case ast.BoolOp(op, [a, *more]):
                first = self.typed(a, bool)
                rest = self.later(ast.BoolOp(op, more) if more[1:] else more[0], bool)
                branches = (
                    f"{rest} else ret false" if type(op) is ast.And else f"ret true else {rest}"
                )
                return self.bind(f"(if {first} then {branches})", bool)
            case ast.IfExp(test, a, b):
                condition, a_later, b_later = (
                    self.typed(test, bool),
                    self.later(a, int),
                    self.later(b, int),
                )
                return self.bind(f"(if {condition} then {a_later} else {b_later})")
            case ast.Tuple(items):
                return Value(f"[{'; '.join(map(self.typed, items))}]", TUPLE)
            case ast.Subscript(owner, ast.Slice(None, ast.expr() as end, None)):
                if (whole := self.value(owner)).kind is SEQUENCE:
                    return self.bind(f"prefix {whole.code} {self.typed(end)}", *whole[1:])
            case ast.Subscript(owner, index):
                return self.bind(f"read {self.typed(owner, SEQUENCE)} {self.typed(index)}")
            case ast.Call(ast.Attribute(owner, "copy"), [], []):
                return self.bind(f"copy {self.typed(owner, SEQUENCE)}", SEQUENCE, (object(),))
            case ast.Call(_, _, []):
                return self.call(node)
        self.source.refuse(node)

    def set(self, name: str, value: Value) -> None:
        """Give a variable a value."""
        self.lines.append(f"{local(name)} <- ret {value.code} ;;")
        self.scope[name] = value._replace(code=local(name))
