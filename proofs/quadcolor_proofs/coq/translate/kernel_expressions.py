"""Print the kernels' types and expressions as Coq. `Machine.v` gives their meaning.

Whatever can fail becomes a line `v <- step ;;` of its own, in Python's order of evaluation. What is
left of an expression after those lines is a term that cannot fail.
"""

from collections.abc import Callable, Iterable
from itertools import count
from typing import assert_never

from quadcolor.compiler import nodes, types
from quadcolor.compiler.nodes import Expression, Kernel
from quadcolor.compiler.types import BOOL, Record, Type
from quadcolor_proofs.coq.translate.output import Definition, Output, local, number

SEQUENCE_NAMES = {32: "Ints", 64: "Wide"}  # by the bits of a cell
DIVISIONS_AND_SHIFTS = {"//": "divide", "%": "remainder", "<<": "shift_left", ">>": "shift_right"}
BITWISE = {"&": "Z.land", "|": "Z.lor", "^": "Z.lxor"}
EXTREMES = {"min": "Z.min", "max": "Z.max"}
COMPARISONS = {
    "<": "({} <? {})",
    "<=": "({} <=? {})",
    ">": "({} >? {})",
    ">=": "({} >=? {})",
    "==": "({} =? {})",
    "!=": "(negb ({} =? {}))",
}


class Lines:
    """The lines of one kernel that have been printed so far, in the innermost open block."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._numbers = count(1)

    def bind_to(self, pattern: str, step: str) -> None:
        """Run a step now, and match its result against a pattern."""
        self._lines.append(f"{pattern} <- {step} ;;")

    def bind(self, step: str) -> str:
        """Run a step now, and make up a name for its result."""
        name = f"v{next(self._numbers)}"
        self.bind_to(name, step)
        return name

    def block(self, last_line: Callable[[], str]) -> str:
        """Gather the lines that `last_line` adds, and then its result, as an indented block."""
        outer = self._lines
        self._lines = []
        last = last_line()
        text = "\n".join(["", *self._lines, last]).replace("\n", "\n  ")
        self._lines = outer
        return text

    def nested(self, last_line: Callable[[], str]) -> str:
        """Make such a block in brackets, for lines that run only on a condition or in a loop."""
        return f"({self.block(last_line)})"


class ExpressionPrinter:
    """Prints the expressions of one kernel. `define` translates another, and gives its name."""

    def __init__(self, output: Output, lines: Lines, define: Callable[[Kernel], str]) -> None:
        self.output = output
        self.lines = lines
        self.define = define

    def type_name(self, value_type: Type) -> str:
        """Name a type in Coq. A record is defined when it is first named."""
        match value_type:
            case types.Int():
                return "Z"
            case types.Bool():
                return "bool"
            case types.Few():
                return "list Z"
            case types.Sequence(bits):
                return SEQUENCE_NAMES[bits]
            case types.Record() as record:
                return self.output.define(record.python_class, lambda: self._record(record))
        assert_never(value_type)

    def _record(self, record: Record) -> Definition:
        fields = {f"{record.name}_{name}": self.type_name(each) for name, each in record.fields}
        members = "; ".join(f"{field} : {its_type}" for field, its_type in fields.items())
        maker = f"make_{record.name}"
        text = f"Record {record.name} := {maker} {{ {members} }}."
        return Definition(text, [record.name, maker, *fields])

    def make_record(self, record: Record, values: Iterable[str]) -> str:
        """Print a record that has these values in its fields."""
        module, _, name = self.type_name(record).partition(".")
        return f"({module}.make_{name} {' '.join(values)})"

    def field_reader(self, record: Record, field: str) -> str:
        """Name the function that reads one field of a record."""
        return f"{self.type_name(record)}_{field}"

    def call(self, kernel: Kernel, arguments: tuple[Expression, ...]) -> str:
        """Print the step that calls a kernel."""
        return " ".join([self.define(kernel), *map(self.term, arguments)])

    def delayed(self, expression: Expression) -> str:
        """Print an expression as a run of its own, for a place where it may not be evaluated."""
        return self.lines.nested(lambda: f"ret {self.term(expression)}")

    def term(self, expression: Expression) -> str:
        """Add the lines that an expression needs, and give the term for its value."""
        bind = self.lines.bind
        match expression:
            case nodes.Constant(value, its_type):
                return str(value).lower() if its_type == BOOL else number(value)
            case nodes.Variable(name):
                return local(name)
            case nodes.Field(owner, record, name):
                return f"({self.field_reader(record, name)} {self.term(owner)})"
            case nodes.MakeRecord(record, values):
                return self.make_record(record, [self.term(value) for value in values])
            case nodes.MakeFew(items):
                return f"[{'; '.join(map(self.term, items))}]"
            case nodes.Item(sequence, index):
                return bind(f"read {self.term(sequence)} {self.term(index)}")
            case nodes.Prefix(sequence, length):
                return bind(f"prefix {self.term(sequence)} {self.term(length)}")
            case nodes.Copy(sequence):
                return bind(f"copy {self.term(sequence)}")
            case nodes.Length(sequence):
                return f"(size {self.term(sequence)})"
            case nodes.Filled(length, fill):
                return bind(f"filled {self.term(length)} {self.term(fill)}")
            case nodes.Blank(length, sequence_type):
                return bind(f"blank {sequence_type.bits} {self.term(length)}")
            case nodes.Arithmetic(operator, left, right):
                return bind(f"int64 ({self.term(left)} {operator} {self.term(right)})")
            case nodes.DivisionOrShift(operator, left, right):
                step = DIVISIONS_AND_SHIFTS[operator]
                return bind(f"{step} {self.term(left)} {self.term(right)}")
            case nodes.Bitwise(operator, left, right):
                return f"({BITWISE[operator]} {self.term(left)} {self.term(right)})"
            case nodes.Extreme(operator, left, right):
                return f"({EXTREMES[operator]} {self.term(left)} {self.term(right)})"
            case nodes.Comparison(operator, left, right):
                return COMPARISONS[operator].format(self.term(left), self.term(right))
            case nodes.Logical(operator, left, right):
                first = self.term(left)
                if operator == "and":
                    return bind(f"(if {first} then {self.delayed(right)} else ret false)")
                return bind(f"(if {first} then ret true else {self.delayed(right)})")
            case nodes.Not(operand):
                return f"(negb {self.term(operand)})"
            case nodes.Choice(test, if_true, if_false):
                condition = self.term(test)
                branches = f"then {self.delayed(if_true)} else {self.delayed(if_false)}"
                return bind(f"(if {condition} {branches})")
            case nodes.Call(kernel, arguments):
                return bind(self.call(kernel, arguments))
        assert_never(expression)
