"""Print expressions as C99. `runtime.c` defines the names in capitals."""

from typing import assert_never

from quadcolor.compiler import nodes
from quadcolor.compiler.c.declarations import Declarations
from quadcolor.compiler.c.names import escaped
from quadcolor.compiler.nodes import Expression
from quadcolor.compiler.types import INT, MOST_FEW, WIDE, Record, Type
from quadcolor.compiler.walking import expressions_in, kernels_called_in

Infix = nodes.Arithmetic | nodes.Bitwise | nodes.Comparison | nodes.Logical

LOGICAL = {"and": "&&", "or": "||"}
EXTREMES = {"min": "MIN_OF", "max": "MAX_OF"}
# C's own operators round a quotient toward zero, and leave shifts of negative numbers open.
DIVISIONS_AND_SHIFTS = {"//": "DIV", "%": "MOD", "<<": "SHL", ">>": "SHR"}


def for_width(macro: str, sequence_type: Type) -> str:
    """Name the variant of a macro that suits the width of a sequence's cells."""
    return f"{macro}_WIDE" if sequence_type == WIDE else macro


def _globals_named_in(kernel: nodes.Kernel) -> set[str]:
    names = {callee.name for callee in kernels_called_in(kernel.body)}
    for expression in expressions_in(kernel.body):
        if isinstance(expression, nodes.Constant):
            names.add(expression.name)
        if isinstance(expression.type, Record):
            names.add(expression.type.name)
    return names


class ExpressionPrinter:
    """Prints the expressions of one kernel."""

    def __init__(self, declarations: Declarations, kernel: nodes.Kernel) -> None:
        self.declarations = declarations
        self._globals = _globals_named_in(kernel)

    def local(self, name: str) -> str:
        """Name a variable in C, where it must not hide a global that the kernel needs."""
        if name in self._globals:
            return f"{escaped(name)}_0"
        return escaped(name)

    def text(self, expression: Expression) -> str:
        """Print an expression, with no brackets around the whole."""
        match expression:
            case nodes.Constant():
                return self.declarations.constant(expression)
            case nodes.Variable(name):
                return self.local(name)
            case nodes.Field(owner=owner, name=name):
                return f"{self.text(owner)}.{escaped(name)}"
            case nodes.MakeRecord(record, values):
                fields = self.listed(*values)
                return f"make_{self.declarations.type_name(record)}({fields})"
            case nodes.MakeFew(items):
                padding = [nodes.Constant(0, INT) for _ in range(MOST_FEW - len(items))]
                return f"few({len(items)}, {self.listed(*items, *padding)})"
            case nodes.Item(sequence, index):
                is_checked = self.declarations.checks_indices
                macro = for_width("AT", sequence.type) if is_checked else "GET"
                return f"{macro}({self.listed(sequence, index)})"
            case nodes.Prefix(sequence, length):
                return f"{for_width('PREFIX', sequence.type)}({self.listed(sequence, length)})"
            case nodes.Copy(sequence):
                return f"{for_width('COPY', sequence.type)}({self.text(sequence)})"
            case nodes.Length(sequence):
                return f"{self.text(sequence)}.length"
            case nodes.Filled(length, value):
                return f"FILLED({self.listed(length, value)})"
            case nodes.Blank(length, sequence_type):
                return f"{for_width('BLANK', sequence_type)}({self.text(length)})"
            case nodes.Arithmetic() | nodes.Bitwise():
                cast = "(int64_t)" if _is_narrow(expression.left, expression.right) else ""
                return cast + self._infix(expression, expression.operator)
            case nodes.DivisionOrShift(operator, left, right):
                return f"{DIVISIONS_AND_SHIFTS[operator]}({self.listed(left, right)})"
            case nodes.Extreme(operator, left, right):
                return f"{EXTREMES[operator]}({self.listed(left, right)})"
            case nodes.Comparison():
                return self._infix(expression, expression.operator)
            case nodes.Logical():
                return self._infix(expression, LOGICAL[expression.operator])
            case nodes.Not(operand):
                return f"!{self._bracketed(operand)}"
            case nodes.Choice(test, if_true, if_false):
                condition = self.text(test)
                return f"({condition}) ? {self._bracketed(if_true)} : {self._bracketed(if_false)}"
            case nodes.Call(kernel, arguments):
                return self.call(kernel, arguments)
        assert_never(expression)

    def listed(self, *expressions: Expression) -> str:
        """Print some expressions with commas between them."""
        return ", ".join(self.text(expression) for expression in expressions)

    def call(self, kernel: nodes.Kernel, arguments: tuple[Expression, ...]) -> str:
        """Print a call of a kernel."""
        return self.declarations.call(kernel, [self.text(argument) for argument in arguments])

    def compared(self, expression: Expression) -> str:
        """Print one side of a comparison."""
        if isinstance(expression, nodes.Arithmetic):
            return self.text(expression)
        return self._bracketed(expression)

    def _bracketed(self, expression: Expression) -> str:
        """Print an operand, in brackets if it has an operator of its own."""
        if isinstance(expression, Infix | nodes.Not | nodes.Choice):
            return f"({self.text(expression)})"
        return self.text(expression)

    def _infix(self, outer: Infix, symbol: str) -> str:
        left = self._operand(outer.left, outer, is_left=True)
        right = self._operand(outer.right, outer, is_left=False)
        return f"{left} {symbol} {right}"

    def _operand(self, inner: Expression, outer: Infix, is_left: bool) -> str:
        if _binds_plainly(inner, outer, is_left):
            return self.text(inner)
        return self._bracketed(inner)


def _binds_plainly(inner: Expression, outer: Infix, is_left: bool) -> bool:
    """Tell whether both C and its readers are sure to do without brackets around an operation."""
    match outer:
        case nodes.Logical():  # as in a && !b && c < d
            is_the_same = isinstance(inner, nodes.Logical) and inner.operator == outer.operator
            return is_the_same or isinstance(inner, nodes.Not | nodes.Comparison)
        case nodes.Comparison():  # as in a + b < c
            return isinstance(inner, nodes.Arithmetic)
        case nodes.Arithmetic():  # as in a - b + c * d
            if outer.operator == "*" or not isinstance(inner, nodes.Arithmetic):
                return False
            return is_left or inner.operator == "*"
        case nodes.Bitwise():
            return False
    assert_never(outer)


def _is_narrow(*expressions: Expression) -> bool:
    """Tell whether C would compute with these in an `int`, since they give only literals."""
    for expression in expressions:
        if isinstance(expression, nodes.Choice):
            if not _is_narrow(expression.if_true, expression.if_false):
                return False
        elif not isinstance(expression, nodes.Constant) or expression.name:
            return False
    return True
