"""Translate the spec's expressions to Coq. `Python.v` gives their meaning.

Calls are in `spec_calls`, and loops and comprehensions in `spec_lists`.
"""

import ast
from collections import abc
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from types import FunctionType
from typing import Any

from quadcolor.compiler.source import FunctionSource, is_record
from quadcolor_proofs.coq.translate import kinds, spec_calls, spec_lists
from quadcolor_proofs.coq.translate.kinds import BOOL, FRACTION, INT, ORDERED, Kind, Term, list_of
from quadcolor_proofs.coq.translate.output import Output, local, number
from quadcolor_proofs.coq.translate.spec_calls import unwrapped

ARITHMETIC = {
    ast.Add: "({} + {})",
    ast.Sub: "({} - {})",
    ast.Mult: "({} * {})",
    ast.FloorDiv: "(Python.div {} {})",
    ast.Mod: "(Python.rem {} {})",
    ast.Pow: "(Python.pow {} {})",
}
ORDERS = {ast.Lt: "<?", ast.LtE: "<=?", ast.Gt: ">?", ast.GtE: ">=?"}

Scope = Mapping[str, Kind]


@dataclass(frozen=True)
class Expressions:
    """Translates the expressions at one place in a function of the spec.

    Attributes:
        source: The function's source.
        output: The Coq files, which get any record that is named.
        define: Translates another function of the spec, and gives its name and kind.
        scope: The kind of each variable that is set here.
    """

    source: FunctionSource
    output: Output
    define: Callable[[FunctionType], Term]
    scope: Scope

    def with_names(self, names: Scope) -> "Expressions":
        """Make a translator that knows these variables too."""
        return replace(self, scope={**self.scope, **names})

    def term(self, node: ast.expr) -> Term:
        """Translate an expression of any kind."""
        match node:
            case ast.Constant(value):
                return self.constant(value, node)
            case ast.Name(name) if name in self.scope:
                return Term(local(name), self.scope[name])
            case ast.Name() | ast.Attribute() if (found := self.source.find(node)) is not None:
                return self.constant(found, node)
            case ast.Attribute():
                return self._field(node)
            case ast.BinOp(left, op, right) if type(op) in ARITHMETIC:
                code = ARITHMETIC[type(op)].format(self.integer(left), self.integer(right))
                return Term(code, INT)
            case ast.UnaryOp(ast.USub(), operand):
                return Term(f"(- {self.integer(operand)})", INT)
            case ast.UnaryOp(ast.Not(), operand):
                return Term(f"(negb {self.truth(operand)})", BOOL)
            case ast.BoolOp(op, values):
                symbol = "&&" if isinstance(op, ast.And) else "||"
                return _joined(symbol, [self.as_kind(value, BOOL) for value in values])
            case ast.Compare():
                return self._chain_of_comparisons(node)
            case ast.IfExp():
                return self._choice(node)
            case ast.Tuple(items) if len(items) > 1:
                return self._tuple(items)
            case ast.List(items) if items:
                return spec_lists.display(self, items)
            case ast.ListComp(item, loops):
                return spec_lists.comprehension(self, item, loops)
            case ast.SetComp(item, loops):
                return spec_lists.as_set(self, spec_lists.comprehension(self, item, loops), node)
            case ast.Subscript():
                return self._subscript(node)
            case ast.Call():
                return spec_calls.call(self, node)
        self.source.refuse(node)

    def as_kind(self, node: ast.expr, wanted: Kind) -> str:
        """Translate an expression of a given kind. A dict serves as the collection of its keys."""
        code, kind = self.term(node)
        if kind.head is dict and wanted.head is abc.Collection:
            code = f"(Python.keys {code})"
            kind = list_of(kind.parts[0])
        if not kinds.fits(kind, wanted):
            self.source.refuse(node, f"this is not of type {wanted.head.__name__}")
        return code

    def integer(self, node: ast.expr) -> str:
        """Translate an expression that must be an integer."""
        return self.as_kind(node, INT)

    def truth(self, node: ast.expr) -> str:
        """Translate a condition: a boolean, or a collection, which is true unless it is empty."""
        code, kind = self.term(node)
        if kind.head in ORDERED:
            return f"(0 <? Python.len {code})"
        return self.as_kind(node, BOOL)

    def constant(self, value: Any, node: ast.AST) -> Term:
        """Translate a literal, a global, or the default of a parameter. It may be a function."""
        if isinstance(unwrapped(value), FunctionType):
            return self.define(unwrapped(value))
        if type(value) is int:
            return Term(number(value), INT)
        if type(value) is bool:
            return Term(str(value).lower(), BOOL)
        self.source.refuse(node, "this is not set here, or is outside the subset")

    def declared(self, annotation: Any, node: ast.AST) -> Kind:
        """Give the kind that an annotation names, or refuse the node that has it."""
        try:
            return kinds.kind_of(annotation)
        except KeyError:
            self.source.refuse(node, f"the type {annotation} is outside the subset")

    def coq_type(self, kind: Kind) -> str:
        """Name a kind in Coq."""
        return kinds.coq_type(kind, self.output)

    def equality(self, kind: Kind, node: ast.AST) -> str:
        """Name Coq's test for `==` on a kind, or refuse the node that needs it."""
        return kinds.equality(kind, self.output) or self.source.refuse(node, "== is not known here")

    def pattern(self, target: ast.expr, kind: Kind) -> tuple[str, Scope]:
        """Translate a name or a tuple of names that is being set, and say what it binds."""
        match target:
            case ast.Name(name):
                return local(name), {name: kind}
            case ast.Tuple(parts) if kind.head is tuple and len(parts) == len(kind.parts) > 1:
                names = [part.id for part in parts if isinstance(part, ast.Name)]
                if len(names) == len(parts):
                    code = f"'({', '.join(map(local, names))})"
                    return code, dict(zip(names, kind.parts, strict=True))
        self.source.refuse(target)

    def _field(self, node: ast.Attribute) -> Term:
        """Translate `owner.name`, which reads a field of a named tuple."""
        code, kind = self.term(node.value)
        if not (is_record(kind.head) and node.attr in kind.head._fields):
            self.source.refuse(node)
        return Term(f"({self.coq_type(kind)}_{node.attr} {code})", INT)

    def _choice(self, node: ast.IfExp) -> Term:
        if_true, kind = self.term(node.body)
        condition = self.truth(node.test)
        if_false = self.as_kind(node.orelse, kind)
        return Term(f"(if {condition} then {if_true} else {if_false})", kind)

    def _tuple(self, items: list[ast.expr]) -> Term:
        terms = [self.term(item) for item in items]
        code = f"({', '.join(term.code for term in terms)})"
        return Term(code, Kind(tuple, tuple(term.kind for term in terms)))

    def _chain_of_comparisons(self, node: ast.Compare) -> Term:
        """Translate `a < b <= c` as `a < b and b <= c`."""
        lefts = [node.left, *node.comparators[:-1]]
        return _joined("&&", map(self._comparison, lefts, node.ops, node.comparators))

    def _comparison(self, left_node: ast.expr, op: ast.cmpop, right_node: ast.expr) -> str:
        left = self.term(left_node)
        right = self.term(right_node)
        is_of_items = right.kind.head in (*ORDERED, set) and right.kind.parts == (left.kind,)
        if type(op) in ORDERS and left.kind == right.kind == INT:
            return f"({left.code} {ORDERS[type(op)]} {right.code})"
        if isinstance(op, ast.Eq) and left.kind == FRACTION and right.kind == INT:
            return f"(Qeq_bool {left.code} (inject_Z {right.code}))"
        if isinstance(op, ast.Eq | ast.NotEq) and left.kind == right.kind:
            test = f"({self.equality(left.kind, left_node)} {left.code} {right.code})"
        elif isinstance(op, ast.In | ast.NotIn) and is_of_items:
            test = f"(existsb ({self.equality(left.kind, left_node)} {left.code}) {right.code})"
        else:
            self.source.refuse(left_node, "this comparison is outside the subset")
        return f"(negb {test})" if isinstance(op, ast.NotEq | ast.NotIn) else test

    def _subscript(self, node: ast.Subscript) -> Term:
        """Translate a value of a dict, a slice, or an item of a sequence of records."""
        code, kind = self.term(node.value)
        index = node.slice
        if kind.head is dict and kind.parts[1] == INT:
            key = self.as_kind(index, kind.parts[0])
            return Term(f"(Python.get {self.equality(kind.parts[0], node)} {code} {key})", INT)
        is_a_sequence = kind.head in (list, abc.Sequence)
        if is_a_sequence and isinstance(index, ast.Slice) and not index.step:
            ends = f"{self._end_of_slice(index.lower)} {self._end_of_slice(index.upper)}"
            return Term(f"(Python.slice {code} {ends})", kind)
        if is_a_sequence and is_record(kind.parts[0].head):
            item = kind.parts[0]
            zero = f"{self.coq_type(item)}_zero"
            return Term(f"(Python.item {zero} {code} {self.integer(index)})", item)
        self.source.refuse(node)

    def _end_of_slice(self, end: ast.expr | None) -> str:
        return "None" if end is None else f"(Some {self.integer(end)})"


def _joined(symbol: str, tests: Iterable[str]) -> Term:
    return Term("(" + f" {symbol} ".join(tests) + ")", BOOL)
