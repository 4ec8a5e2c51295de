"""The typed tree: a class for each kind of expression and statement that a kernel may have.

An expression may fail, but it changes nothing. So no order of evaluation can change its value.
Each union is closed, and mypy reports a printer that forgets one of its kinds.
"""

import ast
from dataclasses import dataclass
from typing import ClassVar, Literal

from quadcolor.compiler.source import FunctionSource
from quadcolor.compiler.types import BOOL, FEW, INT, INTS, Record, Sequence, Type

# Expressions


@dataclass(frozen=True)
class Constant:
    """A literal, or a global. Only a global has a `name`."""

    value: int
    type: Type
    name: str = ""


@dataclass(frozen=True)
class Variable:
    """A parameter or a local variable."""

    name: str
    type: Type


@dataclass(frozen=True)
class Field:
    """`owner.name`, where the owner is a named tuple of the type `record`."""

    owner: "Expression"
    record: Record
    name: str
    type: Type


@dataclass(frozen=True)
class MakeRecord:
    """A new named tuple, with a value for each field."""

    type: Record
    values: tuple["Expression", ...]


@dataclass(frozen=True)
class MakeFew:
    """A short tuple of integers."""

    items: tuple["Expression", ...]
    type: ClassVar[Type] = FEW


@dataclass(frozen=True)
class Item:
    """`sequence[index]`. It fails on an index below 0 or past the end."""

    sequence: "Expression"
    index: "Expression"
    type: ClassVar[Type] = INT


@dataclass(frozen=True)
class Prefix:
    """`sequence[:length]`. In C it shares the sequence's memory. It fails where Python clamps."""

    sequence: "Expression"
    length: "Expression"
    type: Type


@dataclass(frozen=True)
class Copy:
    """`sequence.copy()`."""

    sequence: "Expression"
    type: Type


@dataclass(frozen=True)
class Length:
    """`len(sequence)`."""

    sequence: "Expression"
    type: ClassVar[Type] = INT


@dataclass(frozen=True)
class Filled:
    """`filled(length, value)`: a new sequence with one value in every cell."""

    length: "Expression"
    value: "Expression"
    type: ClassVar[Type] = INTS


@dataclass(frozen=True)
class Blank:
    """`blank(length)` or `blank_wide(length)`: a new sequence whose cells are not yet written."""

    length: "Expression"
    type: Sequence


@dataclass(frozen=True)
class Arithmetic:
    """A sum, a difference or a product. The proofs show that none passes 64 bits."""

    operator: Literal["+", "-", "*"]
    left: "Expression"
    right: "Expression"
    type: ClassVar[Type] = INT


@dataclass(frozen=True)
class DivisionOrShift:
    """An operation that rounds down, as Python's does. It fails on a bad right operand."""

    operator: Literal["//", "%", "<<", ">>"]
    left: "Expression"
    right: "Expression"
    type: ClassVar[Type] = INT


@dataclass(frozen=True)
class Bitwise:
    """An operation on the bits of two integers, in two's complement."""

    operator: Literal["&", "|", "^"]
    left: "Expression"
    right: "Expression"
    type: ClassVar[Type] = INT


@dataclass(frozen=True)
class Extreme:
    """The lesser or the greater of two integers."""

    operator: Literal["min", "max"]
    left: "Expression"
    right: "Expression"
    type: ClassVar[Type] = INT


@dataclass(frozen=True)
class Comparison:
    """One comparison of two integers."""

    operator: Literal["<", "<=", ">", ">=", "==", "!="]
    left: "Expression"
    right: "Expression"
    type: ClassVar[Type] = BOOL


@dataclass(frozen=True)
class Logical:
    """`and` or `or`. The right side is evaluated only if the left one does not decide."""

    operator: Literal["and", "or"]
    left: "Expression"
    right: "Expression"
    type: ClassVar[Type] = BOOL


@dataclass(frozen=True)
class Not:
    """`not operand`."""

    operand: "Expression"
    type: ClassVar[Type] = BOOL


@dataclass(frozen=True)
class Choice:
    """`if_true if test else if_false`, of integers. Only one of the two is evaluated."""

    test: "Expression"
    if_true: "Expression"
    if_false: "Expression"
    type: ClassVar[Type] = INT


@dataclass(frozen=True)
class Call:
    """A call of a kernel that has a result, and so writes to no argument."""

    kernel: "Kernel"
    arguments: tuple["Expression", ...]
    type: Type


Expression = (
    Constant
    | Variable
    | Field
    | MakeRecord
    | MakeFew
    | Item
    | Prefix
    | Copy
    | Length
    | Filled
    | Blank
    | Arithmetic
    | DivisionOrShift
    | Bitwise
    | Extreme
    | Comparison
    | Logical
    | Not
    | Choice
    | Call
)

# The targets of an assignment


@dataclass(frozen=True)
class NewVariable:
    """A variable that is set for the first time. It lives until the end of its block."""

    variable: Variable


@dataclass(frozen=True)
class OldVariable:
    """A variable that is set again, to a value of the same type."""

    variable: Variable


@dataclass(frozen=True)
class Cell:
    """`sequence[index]`, where the sequence is `variable` itself, or a field of that variable."""

    variable: Variable
    sequence: Variable | Field
    index: Expression


Target = NewVariable | OldVariable | Cell

# Statements. In those that have one, `changed` names the variables from outside the statement that
# it sets or writes to, in the order in which those were first set.


@dataclass(frozen=True, kw_only=True)
class InSource:
    """Where a statement stands in its source, for a refusal, and the comment that goes with it."""

    syntax: ast.stmt
    comment: str = ""


@dataclass(frozen=True)
class Assign(InSource):
    """All the values are found first. Then each target in turn takes its value."""

    targets: tuple[Target, ...]
    values: tuple[Expression, ...]


@dataclass(frozen=True)
class CallForEffect(InSource):
    """A call of a kernel that has no result. It writes to the variables in `written`."""

    kernel: "Kernel"
    arguments: tuple[Expression, ...]
    written: tuple[Variable, ...]


@dataclass(frozen=True)
class If(InSource):
    """An `if` in which neither branch returns."""

    test: Expression
    then: "Block"
    otherwise: "Block"
    changed: tuple[str, ...]


@dataclass(frozen=True)
class ReturnIf(InSource):
    """An `if` whose one branch ends in a return. The rest of its block is the other branch."""

    test: Expression
    then: "Block"


@dataclass(frozen=True)
class While(InSource):
    """A `while` loop."""

    test: Expression
    body: "Block"
    changed: tuple[str, ...]


@dataclass(frozen=True)
class ForRange(InSource):
    """A loop over `range(start, stop, step)`, whose bounds are found once."""

    variable: Variable
    start: Expression
    stop: Expression
    step: Literal[1, -1]
    body: "Block"
    changed: tuple[str, ...]


@dataclass(frozen=True)
class ForEach(InSource):
    """A loop over a sequence or a tuple, which is found once."""

    variable: Variable
    items: Expression
    body: "Block"
    changed: tuple[str, ...]


@dataclass(frozen=True)
class Return(InSource):
    """The last statement of a kernel that has a result, or of a `ReturnIf`."""

    value: Expression


Loop = While | ForRange | ForEach
Statement = Assign | CallForEffect | If | ReturnIf | Loop | Return
Block = tuple[Statement, ...]


@dataclass(frozen=True, eq=False)
class Kernel:
    """One function. If it writes to any parameters, which `written` names, it has no result."""

    name: str
    parameters: tuple[Variable, ...]
    result: Type | None
    body: Block
    written: tuple[str, ...]
    source: FunctionSource
