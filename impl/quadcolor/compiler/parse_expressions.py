"""Turn Python's expressions into typed ones. Whatever has no case here is refused."""

import ast
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from types import FunctionType

from quadcolor.algorithms import flat
from quadcolor.compiler import nodes
from quadcolor.compiler.nodes import Expression, Kernel, Variable
from quadcolor.compiler.source import FunctionSource, is_record
from quadcolor.compiler.types import BOOL, INT, INTS, MOST_FEW, WIDE, Record, Type, type_named

Binary = Callable[[Expression, Expression], Expression]

OPERATORS: dict[type[ast.operator], Binary] = {
    ast.Add: partial(nodes.Arithmetic, "+"),
    ast.Sub: partial(nodes.Arithmetic, "-"),
    ast.Mult: partial(nodes.Arithmetic, "*"),
    ast.FloorDiv: partial(nodes.DivisionOrShift, "//"),
    ast.Mod: partial(nodes.DivisionOrShift, "%"),
    ast.LShift: partial(nodes.DivisionOrShift, "<<"),
    ast.RShift: partial(nodes.DivisionOrShift, ">>"),
    ast.BitAnd: partial(nodes.Bitwise, "&"),
    ast.BitOr: partial(nodes.Bitwise, "|"),
    ast.BitXor: partial(nodes.Bitwise, "^"),
}
COMPARISONS: dict[type[ast.cmpop], Binary] = {
    ast.Lt: partial(nodes.Comparison, "<"),
    ast.LtE: partial(nodes.Comparison, "<="),
    ast.Gt: partial(nodes.Comparison, ">"),
    ast.GtE: partial(nodes.Comparison, ">="),
    ast.Eq: partial(nodes.Comparison, "=="),
    ast.NotEq: partial(nodes.Comparison, "!="),
}
# These make sequences. They have nodes of their own, and their source is never translated.
MAKERS = filled, blank, blank_wide = flat.filled, flat.blank, flat.blank_wide


@dataclass(frozen=True)
class ExpressionParser:
    """Parses the expressions at one place in a kernel.

    Attributes:
        source: The kernel's source.
        kernel_of: Parses another kernel, which this one calls.
        scope: The variables that are surely set here, in the order in which they were first set.
    """

    source: FunctionSource
    kernel_of: Callable[[FunctionType], Kernel]
    scope: Mapping[str, Variable]

    def with_variable(self, variable: Variable) -> "ExpressionParser":
        """Make a parser that knows one more variable."""
        return replace(self, scope={**self.scope, variable.name: variable})

    def parse(self, node: ast.expr) -> Expression:
        """Parse an expression of any type."""
        match node:
            case ast.Constant(value=literal):
                return self._constant(literal, node)
            case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int(literal))):
                return self._constant(-literal, node)
            case ast.Name(id=name) if name in self.scope:
                return self.scope[name]
            case ast.Name(id=name):
                return self._constant(self.source.find(node), node, name)
            case ast.Attribute():
                return self._field(node)
            case ast.BinOp(left, op, right) if type(op) in OPERATORS:
                return OPERATORS[type(op)](self.integer(left), self.integer(right))
            case ast.Compare(left, [op], [right]) if type(op) in COMPARISONS:
                return COMPARISONS[type(op)](self.integer(left), self.integer(right))
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return nodes.Not(self.condition(operand))
            case ast.BoolOp(op, values):
                return self._logical(op, values)
            case ast.IfExp(test, body, orelse):
                return nodes.Choice(self.condition(test), self.integer(body), self.integer(orelse))
            case ast.Tuple(elts=items) if 0 < len(items) <= MOST_FEW:
                return nodes.MakeFew(tuple(self.integer(item) for item in items))
            case ast.Subscript(owner, ast.Slice(lower=None, upper=ast.expr() as end, step=None)):
                sequence = self.sequence(owner)
                return nodes.Prefix(sequence, self.integer(end), sequence.type)
            case ast.Subscript(owner, index):
                return nodes.Item(self.sequence(owner), self.integer(index))
            case ast.Call(func=ast.Attribute(owner, "copy"), args=[], keywords=[]):
                sequence = self.sequence(owner)
                return nodes.Copy(sequence, sequence.type)
            case ast.Call(keywords=[]):
                return self._call(node)
        self.source.refuse(node)

    def of_type(self, node: ast.expr, *allowed: Type) -> Expression:
        """Parse an expression that must have one of these types. No width stands for another."""
        expression = self.parse(node)
        if expression.type not in allowed:
            self.source.refuse(node, "the type is wrong")
        return expression

    def integer(self, node: ast.expr) -> Expression:
        """Parse an expression that must be an integer."""
        return self.of_type(node, INT)

    def condition(self, node: ast.expr) -> Expression:
        """Parse an expression that must be a truth value."""
        return self.of_type(node, BOOL)

    def sequence(self, node: ast.expr) -> Expression:
        """Parse an expression that must be a sequence, of either width."""
        return self.of_type(node, INTS, WIDE)

    def declared_type(self, annotation: object, node: ast.AST) -> Type:
        """Give the type that an annotation names, or refuse the node that has it."""
        declared = type_named(annotation)
        if declared is None:
            self.source.refuse(node, "this has a type that is outside the subset")
        return declared

    def arguments(self, call: ast.Call, types: Iterable[Type]) -> tuple[Expression, ...]:
        """Parse the arguments of a call, which must have one by position for each type."""
        wanted = list(types)
        if call.keywords or len(call.args) != len(wanted):
            self.source.refuse(call, "the arguments do not fit")
        return tuple(map(self.of_type, call.args, wanted))

    def _constant(self, value: object, node: ast.AST, name: str = "") -> nodes.Constant:
        if type(value) is bool:
            return nodes.Constant(value, BOOL, name)
        if type(value) is int and -(2**63) <= value < 2**63:
            return nodes.Constant(value, INT, name)
        self.source.refuse(node, "this is not surely set here, or is outside the subset")

    def _field(self, node: ast.Attribute) -> nodes.Field:
        """Translate `owner.name`, which reads a field of a named tuple."""
        owner = self.parse(node.value)
        if isinstance(owner.type, Record):
            for name, field_type in owner.type.fields:
                if name == node.attr:
                    return nodes.Field(owner, owner.type, name, field_type)
        self.source.refuse(node)

    def _logical(self, op: ast.boolop, values: list[ast.expr]) -> Expression:
        """Translate `a and b and c` as `a and (b and c)`, and likewise for `or`."""
        first = self.condition(values[0])
        if len(values) == 1:
            return first
        rest = self._logical(op, values[1:])
        return nodes.Logical("and" if isinstance(op, ast.And) else "or", first, rest)

    def _call(self, node: ast.Call) -> Expression:
        """Translate a call of a built-in function, a maker, a named tuple or a kernel."""
        callee = self.source.find(node.func)
        match node.args:
            case [sequence] if callee is len:
                return nodes.Length(self.sequence(sequence))
            case [left, right] if callee is min:
                return nodes.Extreme("min", self.integer(left), self.integer(right))
            case [left, right] if callee is max:
                return nodes.Extreme("max", self.integer(left), self.integer(right))
            case [length, value] if callee is filled:
                return nodes.Filled(self.integer(length), self.integer(value))
            case [length] if callee is blank:
                return nodes.Blank(self.integer(length), INTS)
            case [length] if callee is blank_wide:
                return nodes.Blank(self.integer(length), WIDE)
        if is_record(callee):
            record = self.declared_type(callee, node)
            assert isinstance(record, Record)
            values = self.arguments(node, (field_type for _, field_type in record.fields))
            return nodes.MakeRecord(record, values)
        if isinstance(callee, FunctionType):
            kernel = self.kernel_of(callee)
            arguments = self.arguments(node, (parameter.type for parameter in kernel.parameters))
            if kernel.result is not None:
                return nodes.Call(kernel, arguments, kernel.result)
        self.source.refuse(node)
