"""The expressions of the spec in Coq, but for calls. `Python.v` gives their meaning."""

import ast
from collections import abc
from collections.abc import Iterable
from functools import lru_cache
from types import FunctionType
from typing import Any, NamedTuple

from quadcolor.compiler.source import Source, is_record, without_contracts
from quadcolor_proofs.coq.translate import kinds
from quadcolor_proofs.coq.translate.kinds import BOOL, FRACTION, INT, Kind
from quadcolor_proofs.coq.translate.output import Output, local, number

ARITHMETIC = {
    ast.Add: "({} + {})",
    ast.Sub: "({} - {})",
    ast.Mult: "({} * {})",
    ast.FloorDiv: "(Python.div {} {})",
    ast.Mod: "(Python.rem {} {})",
    ast.Pow: "(Python.pow {} {})",
}
ORDERS = {ast.Lt: "<?", ast.LtE: "<=?", ast.Gt: ">?", ast.GtE: ">=?"}
ORDERED = (list, abc.Sequence, abc.Collection)  # not a set, whose order is not known

Scope = dict[str, Kind]


def bare(function: Any) -> Any:
    """Without its cache or its contracts. A cache is harmless, since no value is changed."""
    while isinstance(function := without_contracts(function), type(lru_cache(len))):
        function = function.__wrapped__
    return function


class Term(NamedTuple):
    """An expression in Coq, and its kind."""

    code: str
    kind: Kind


class Expressions:
    """The expressions of one function. `Function` adds its calls and its statements."""

    def __init__(self, function: FunctionType, output: Output) -> None:
        self.source, self.output = Source(function), output

    def call(self, node: ast.Call, scope: Scope) -> Term:
        """A call as a value."""
        raise NotImplementedError

    def looped(self, node: ast.expr, scope: Scope) -> Term:
        """What a loop runs over, as a list."""
        raise NotImplementedError

    def declared(self, annotation: Any, node: ast.AST) -> Kind:
        """The kind that an annotation names."""
        try:
            return kinds.kind_of(annotation)
        except KeyError:
            self.source.refuse(node, f"the type {annotation} is outside the subset")

    def as_kind(self, node: ast.expr, scope: Scope, wanted: Kind) -> str:
        """An expression that must be of this kind. A dict serves as the collection of its keys."""
        code, kind = self.term(node, scope)
        if kind.head is dict and wanted.head is abc.Collection:
            code, kind = f"(Python.keys {code})", Kind(list, kind.parts[:1])
        if not kinds.fits(kind, wanted):
            self.source.refuse(node, f"this is not of type {wanted.head.__name__}")
        return code

    def truth(self, node: ast.expr, scope: Scope) -> str:
        """A condition: a boolean, or a collection that is not empty."""
        code, kind = self.term(node, scope)
        return (
            f"(0 <? Python.len {code})" if kind.head in ORDERED else self.as_kind(node, scope, BOOL)
        )

    def equality(self, kind: Kind, node: ast.AST) -> str:
        """Coq's test for `==`."""
        return kinds.equality(kind, self.output) or self.source.refuse(node, "== is not known here")

    def pattern(self, target: ast.expr, kind: Kind) -> tuple[str, Scope]:
        """What a name, or a tuple of names, binds."""
        match target:
            case ast.Name(name):
                return local(name), {name: kind}
            case ast.Tuple(parts) if kind.head is tuple and len(parts) == len(kind.parts) > 1:
                if len(names := [p.id for p in parts if isinstance(p, ast.Name)]) == len(parts):
                    code = f"'({', '.join(map(local, names))})"
                    return code, dict(zip(names, kind.parts, strict=True))
        self.source.refuse(target)

    def comprehension(self, item: ast.expr, loops: list[ast.comprehension], scope: Scope) -> Term:
        """The list of a comprehension's items."""
        loop, *inner = loops
        code, kind = self.looped(loop.iter, scope)
        pattern, bound = self.pattern(loop.target, kind.parts[0])
        scope = {**scope, **bound}
        for condition in loop.ifs:
            code = f"(filter (fun {pattern} => {self.truth(condition, scope)}) {code})"
        if inner:
            each = self.comprehension(item, inner, scope)
            return Term(f"(flat_map (fun {pattern} => {each.code}) {code})", each.kind)
        each = self.term(item, scope)
        return Term(f"(map (fun {pattern} => {each.code}) {code})", Kind(list, (each.kind,)))

    def display(self, items: list[ast.expr], scope: Scope) -> Term:
        """A list that is written out."""
        parts = []
        for item in items:
            if isinstance(item, ast.Starred):
                parts.append(self.looped(item.value, scope))
            else:
                code, kind = self.term(item, scope)
                parts.append(Term(f"[{code}]", Kind(list, (kind,))))
            if parts[-1].kind != parts[0].kind:
                self.source.refuse(item, "the items differ in type")
        return Term(f"({' ++ '.join(part.code for part in parts)})", parts[0].kind)

    def comparison(self, a: ast.expr, op: ast.cmpop, b: ast.expr, scope: Scope) -> str:
        """One link of a chain such as a < b <= c."""
        left, right = self.term(a, scope), self.term(b, scope)
        if type(op) in ORDERS and left.kind == right.kind == INT:
            return f"({left.code} {ORDERS[type(op)]} {right.code})"
        if isinstance(op, ast.Eq) and (left.kind, right.kind) == (FRACTION, INT):
            return f"(Qeq_bool {left.code} (inject_Z {right.code}))"
        if isinstance(op, ast.Eq | ast.NotEq) and left.kind == right.kind:
            test = f"({self.equality(left.kind, a)} {left.code} {right.code})"
        elif isinstance(op, ast.In | ast.NotIn) and right.kind in (
            Kind(head, (left.kind,)) for head in (*ORDERED, set)
        ):
            test = f"(existsb ({self.equality(left.kind, a)} {left.code}) {right.code})"
        else:
            self.source.refuse(a, "this comparison is outside the subset")
        return f"(negb {test})" if isinstance(op, ast.NotEq | ast.NotIn) else test

    def subscript(self, node: ast.Subscript, scope: Scope) -> Term:
        """A slice, an item of a sequence, or a value of a dict."""
        (code, kind), index = self.term(node.value, scope), node.slice
        if kind.head is dict and kind.parts[1] == INT:
            key = self.as_kind(index, scope, kind.parts[0])
            return Term(f"(Python.get {self.equality(kind.parts[0], node)} {code} {key})", INT)
        if kind.head in (list, abc.Sequence) and isinstance(index, ast.Slice) and not index.step:
            ends = (index.lower, index.upper)
            low, high = (f"(Some {self.as_kind(e, scope, INT)})" if e else "None" for e in ends)
            return Term(f"(Python.slice {code} {low} {high})", kind)
        if kind.head in (list, abc.Sequence) and is_record((item := kind.parts[0]).head):
            zero = f"{kinds.coq_type(item, self.output)}_zero"
            return Term(f"(Python.item {zero} {code} {self.as_kind(index, scope, INT)})", item)
        self.source.refuse(node)

    def constant(self, value: Any, node: ast.AST) -> Term:
        """A literal, a global, or the default of a parameter."""
        if type(value) is int:
            return Term(number(value), INT)
        if type(value) is bool:
            return Term(str(value).lower(), BOOL)
        self.source.refuse(node, "this is not set here, or is outside the subset")

    def term(self, node: ast.expr, scope: Scope) -> Term:
        """Any expression."""
        match node:
            case ast.Constant(value):
                return self.constant(value, node)
            case ast.Name(name) if name in scope:
                return Term(local(name), scope[name])
            case ast.Name() | ast.Attribute() if (found := self.source.find(node)) is not None:
                return self.constant(found, node)
            case ast.Attribute(owner, field):
                code, kind = self.term(owner, scope)
                if is_record(kind.head) and field in kind.head._fields:
                    return Term(f"({kinds.coq_type(kind, self.output)}_{field} {code})", INT)
            case ast.BinOp(a, op, b) if type(op) in ARITHMETIC:
                operands = self.as_kind(a, scope, INT), self.as_kind(b, scope, INT)
                return Term(ARITHMETIC[type(op)].format(*operands), INT)
            case ast.UnaryOp(ast.USub(), a):
                return Term(f"(- {self.as_kind(a, scope, INT)})", INT)
            case ast.UnaryOp(ast.Not(), a):
                return Term(f"(negb {self.truth(a, scope)})", BOOL)
            case ast.BoolOp(op, values):
                return _joined(op, (self.as_kind(value, scope, BOOL) for value in values))
            case ast.Compare(a, ops, others):
                links = zip([a, *others], ops, others, strict=False)
                return _joined(ast.And(), (self.comparison(*link, scope) for link in links))
            case ast.IfExp(test, a, b):
                code, kind = self.term(a, scope)
                condition, other = self.truth(test, scope), self.as_kind(b, scope, kind)
                return Term(f"(if {condition} then {code} else {other})", kind)
            case ast.Tuple(items) if len(items) > 1:
                codes, parts = zip(*(self.term(item, scope) for item in items), strict=True)
                return Term(f"({', '.join(codes)})", Kind(tuple, parts))
            case ast.List(items) if items:
                return self.display(items, scope)
            case ast.ListComp(item, loops):
                return self.comprehension(item, loops, scope)
            case ast.SetComp(item, loops):
                return self.as_set(self.comprehension(item, loops, scope), node)
            case ast.Subscript():
                return self.subscript(node, scope)
            case ast.Call():
                return self.call(node, scope)
        self.source.refuse(node)

    def as_set(self, items: Term, node: ast.AST) -> Term:
        """A list without its repeats."""
        code = f"(Python.distinct {self.equality(items.kind.parts[0], node)} {items.code})"
        return Term(code, Kind(set, items.kind.parts))


def _joined(op: ast.boolop, tests: Iterable[str]) -> Term:
    return Term(f"({(' && ' if isinstance(op, ast.And) else ' || ').join(tests)})", BOOL)
