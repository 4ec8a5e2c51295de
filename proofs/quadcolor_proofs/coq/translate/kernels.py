"""Print the kernels' statements, and whole kernels, as Coq. `Machine.v` gives their meaning.

Coq has no variable that changes. So a write makes a new sequence under the old name. A branch or a
loop gives back the outer variables that it has changed, which are called its *state* here, and a
kernel gives back the arguments that it has written to.
"""

from collections.abc import Iterable
from typing import Any, assert_never

from quadcolor.compiler import nodes
from quadcolor.compiler.front_end import checked_kernels
from quadcolor.compiler.nodes import Block, Kernel, Statement, Target
from quadcolor.compiler.source import without_contracts
from quadcolor.compiler.types import FEW, Sequence
from quadcolor_proofs.coq.translate.kernel_expressions import ExpressionPrinter, Lines
from quadcolor_proofs.coq.translate.output import Definition, Output, local


class _State:
    """Some variables as one Coq `value`, and the `pattern` that takes that value apart again."""

    def __init__(self, names: Iterable[str]) -> None:
        variables = [local(name) for name in names]
        if not variables:
            self.value = "tt"
            self.pattern = "_"
        elif len(variables) == 1:
            self.value = self.pattern = variables[0]
        else:
            self.value = f"({', '.join(variables)})"
            self.pattern = f"'{self.value}"


class _KernelPrinter:
    """Prints one kernel."""

    def __init__(self, expressions: ExpressionPrinter) -> None:
        self.expressions = expressions
        self.lines = expressions.lines
        self.term = expressions.term

    def definition(self, kernel: Kernel, is_root: bool) -> Definition:
        """Print a kernel. A root first makes sure of the widths that its parameters declare."""

        def last_line() -> str:
            for parameter in kernel.parameters:
                if is_root and isinstance(parameter.type, Sequence):
                    self.lines.bind(f"has_bits {parameter.type.bits} {local(parameter.name)}")
            return self._block(kernel.body, _State(kernel.written))

        body = self.lines.block(last_line)
        head = [kernel.name]
        for parameter in kernel.parameters:
            head.append(f"({local(parameter.name)} : {self.expressions.type_name(parameter.type)})")
        return Definition(f"Definition {' '.join(head)} :={body}.", [kernel.name])

    def _block(self, block: Block, state: _State) -> str:
        """Add the lines of a block, and give its last one. With no return, it gives its state."""
        for position, statement in enumerate(block):
            last_line = self._statement(statement, block[position + 1 :], state)
            if last_line is not None:
                return last_line
        return f"ret {state.value}"

    def _nested(self, block: Block, state: _State) -> str:
        return self.lines.nested(lambda: self._block(block, state))

    def _statement(self, statement: Statement, rest: Block, state: _State) -> str | None:
        """Add the lines of a statement. If it ends its block, give the last line of that block."""
        match statement:
            case nodes.Assign():
                self._assign(statement)
                return None
            case nodes.CallForEffect(kernel, arguments, written):
                pattern = _State(variable.name for variable in written).pattern
                self.lines.bind_to(pattern, self.expressions.call(kernel, arguments))
                return None
            case nodes.If(test, then, otherwise, changed):
                inner = _State(changed)
                self.lines.bind_to(inner.pattern, f"({self._if(test, then, otherwise, inner)})")
                return None
            case nodes.ReturnIf(test, then):
                return self._if(test, then, rest, state)
            case nodes.While():
                self._while(statement)
                return None
            case nodes.ForRange(start=start, stop=stop, step=step):
                loop = "for_range" if step == 1 else "for_down"
                self._for(statement, f"{loop} {self.term(start)} {self.term(stop)}")
                return None
            case nodes.ForEach(items=items):
                loop = "for_each" if items.type == FEW else "for_cells"
                self._for(statement, f"{loop} {self.term(items)}")
                return None
            case nodes.Return(value):
                return f"ret {self.term(value)}"
        assert_never(statement)

    def _assign(self, statement: nodes.Assign) -> None:
        if len(statement.values) == 1:
            values = [self.term(statement.values[0])]
        else:  # a term may name a variable that an earlier target sets, so each is saved first
            values = [self.lines.bind(f"ret {self.term(value)}") for value in statement.values]
        for target, value in zip(statement.targets, values, strict=True):
            self.lines.bind_to(local(target.variable.name), f"ret {self._after(target, value)}")

    def _after(self, target: Target, value: str) -> str:
        """Give the whole new value of a target's variable, once this value is stored."""
        match target:
            case nodes.NewVariable() | nodes.OldVariable():
                return value
            case nodes.Cell(sequence=sequence, index=index):
                written = self.lines.bind(f"write {self.term(sequence)} {self.term(index)} {value}")
                if isinstance(sequence, nodes.Field):
                    return self._with_new_field(target.variable, sequence, written)
                return written
        assert_never(target)

    def _with_new_field(self, variable: nodes.Variable, field: nodes.Field, value: str) -> str:
        """Print a copy of the record in a variable, with a new value in one field."""
        values = []
        for name, _ in field.record.fields:
            old = f"({self.expressions.field_reader(field.record, name)} {local(variable.name)})"
            values.append(value if name == field.name else old)
        return self.expressions.make_record(field.record, values)

    def _if(self, test: nodes.Expression, then: Block, otherwise: Block, state: _State) -> str:
        condition = self.term(test)
        if_true = self._nested(then, state)
        if_false = self._nested(otherwise, state)
        return f"if {condition} then {if_true} else {if_false}"

    def _while(self, loop: nodes.While) -> None:
        state = _State(loop.changed)
        test = f"(fun {state.pattern} => {self.expressions.delayed(loop.test)})"
        body = f"(fun {state.pattern} => {self._nested(loop.body, state)})"
        self.lines.bind_to(state.pattern, f"while {test} {body} {state.value}")

    def _for(self, loop: nodes.ForRange | nodes.ForEach, head: str) -> None:
        state = _State(loop.changed)
        parameters = f"{local(loop.variable.name)} {state.pattern}"
        body = f"(fun {parameters} => {self._nested(loop.body, state)})"
        self.lines.bind_to(state.pattern, f"{head} {body} {state.value}")


def translate(functions: Iterable[Any]) -> dict[str, str]:
    """Translate these kernels and all that they call, into a Coq file for each module."""
    root_functions = [without_contracts(function) for function in functions]
    kernels = checked_kernels(root_functions)
    roots = [kernels[function] for function in root_functions]
    output = Output("Machine")

    def define(kernel: Kernel) -> str:
        printer = _KernelPrinter(ExpressionPrinter(output, Lines(), define))
        function = kernel.source.function
        return output.define(function, lambda: printer.definition(kernel, kernel in roots))

    for root in roots:
        define(root)
    return output.files()
