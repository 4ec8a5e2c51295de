"""Print statements and whole kernels as C99.

Memory is freed by marks. A kernel or a loop that allocates notes how many sequences have been made.
At its end it keeps those that are still needed, and releases the others that came after the mark.
"""

import inspect
from itertools import count
from typing import assert_never

from quadcolor.compiler import nodes
from quadcolor.compiler.c.declarations import Declarations, keeping
from quadcolor.compiler.c.expressions import ExpressionPrinter, for_width
from quadcolor.compiler.c.layout import INDENT, comment, wrapped
from quadcolor.compiler.nodes import Block, Expression, Kernel, Statement, Target, Variable
from quadcolor.compiler.walking import expressions_in, statements_in, subexpressions, targets_in

SHORT_ASSIGNMENTS = ("+", "-", "|")  # a = a + b is printed as a += b


class KernelPrinter:
    """Prints one kernel, line by line."""

    def __init__(self, declarations: Declarations, kernel: Kernel) -> None:
        self.kernel = kernel
        self.declarations = declarations
        self.effects = declarations.effects.of_kernel[kernel]
        self.expressions = ExpressionPrinter(declarations, kernel)
        self._names_read = {e.name for e in expressions_in(kernel.body) if isinstance(e, Variable)}
        self._numbers = count(1)
        self._lines: list[str] = []
        self._indent = ""

    def lines(self) -> list[str]:
        """Print the kernel, under its docstring."""
        function = self.kernel.source.function
        module = function.__module__.rpartition(".")[2]
        self._lines += comment(f"{module}.py: {inspect.getdoc(function) or self.kernel.name}")
        self._open(self._signature())
        if self.effects.allocates:
            self._emit("int64_t mark = run->made;")
        for parameter in self.kernel.parameters:
            self._allow_unused(parameter)
        self._block(self.kernel.body)
        if self.effects.allocates and self.kernel.result is None:
            self._emit("release(run, mark);")
        self._close()
        return self._lines

    def _signature(self) -> str:
        parameters = [self._declarator(parameter) for parameter in self.kernel.parameters]
        if self.effects.can_fail:
            parameters.insert(0, "Run *run")
        result = self.kernel.result
        c_type = "void" if result is None else self.declarations.type_name(result)
        name = self.declarations.kernel_name(self.kernel)
        return f"{self._linkage()} {c_type} {name}({', '.join(parameters) or 'void'})"

    def _linkage(self) -> str:
        """Choose whether the kernel is inlined: never, always, or as the compiler sees fit."""
        if self.effects.allocates:
            return "SHARED"
        loops = [s for s in statements_in(self.kernel.body) if isinstance(s, nodes.Loop)]
        return "INLINE" if len(loops) < 2 else "PLAIN"

    # Lines and variables

    def _emit(self, line: str) -> None:
        self._lines += wrapped(self._indent + line)

    def _open(self, head: str) -> None:
        self._emit(f"{head} {{")
        self._indent += INDENT

    def _close(self) -> None:
        self._indent = self._indent.removesuffix(INDENT)
        self._emit("}")

    def _temporary(self) -> str:
        return f"tmp{next(self._numbers)}"

    def _declarator(self, variable: Variable) -> str:
        c_type = self.declarations.type_name(variable.type)
        return f"{c_type} {self.expressions.local(variable.name)}"

    def _declare(self, variable: Variable, value: str) -> None:
        self._emit(f"{self._declarator(variable)} = {value};")
        self._allow_unused(variable)

    def _allow_unused(self, variable: Variable) -> None:
        """Keep the C compiler from warning of a variable that is never read."""
        if variable.name not in self._names_read:
            self._emit(f"(void){self.expressions.local(variable.name)};")

    # Statements

    def _block(self, block: Block) -> None:
        for statement in block:
            self._lines += comment(statement.comment, self._indent)
            self._statement(statement)

    def _statement(self, statement: Statement) -> None:
        match statement:
            case nodes.Assign():
                return self._assign(statement)
            case nodes.CallForEffect(kernel, arguments):
                return self._emit(f"{self.expressions.call(kernel, arguments)};")
            case nodes.If(test, then, otherwise):
                return self._if(test, then, otherwise)
            case nodes.ReturnIf(test, then):
                return self._if(test, then, otherwise=())
            case nodes.While():
                return self._while(statement)
            case nodes.ForRange():
                return self._for_range(statement)
            case nodes.ForEach():
                return self._for_each(statement)
            case nodes.Return(value):
                return self._return(value)
        assert_never(statement)

    def _assign(self, statement: nodes.Assign) -> None:
        """Python finds all the values first. C must do so where a target would change a value."""
        saved: dict[int, str] = {}
        for position, value in enumerate(statement.values):
            if any(_may_change(target, value) for target in statement.targets[:position]):
                saved[position] = self._temporary()
                c_type = self.declarations.type_name(value.type)
                self._emit(f"{c_type} {saved[position]} = {self.expressions.text(value)};")
        for position, target in enumerate(statement.targets):
            value = statement.values[position]
            if position in saved:
                self._store(target, saved[position])
            elif not self._update_in_place(target, value):
                self._store(target, self.expressions.text(value))

    def _update_in_place(self, target: Target, value: Expression) -> bool:
        """Print `a += b` or its like, if that is what the assignment comes to, and say if it is."""
        if (
            isinstance(target, nodes.OldVariable)
            and isinstance(value, nodes.Arithmetic | nodes.Bitwise)
            and value.operator in SHORT_ASSIGNMENTS
            and value.left == target.variable
        ):
            name = self.expressions.text(target.variable)
            self._emit(f"{name} {value.operator}= {self.expressions.text(value.right)};")
            return True
        return False

    def _store(self, target: Target, value: str) -> None:
        match target:
            case nodes.NewVariable(variable):
                return self._declare(variable, value)
            case nodes.OldVariable(variable):
                return self._emit(f"{self.expressions.text(variable)} = {value};")
            case nodes.Cell(sequence=sequence, index=index):
                macro = "PUT" if self.declarations.checks_indices else "SET"
                place = self.expressions.listed(sequence, index)
                return self._emit(f"{for_width(macro, sequence.type)}({place}, {value});")
        assert_never(target)

    def _if(self, test: Expression, then: Block, otherwise: Block) -> None:
        self._open(f"if ({self.expressions.text(test)})")
        self._block(then)
        if otherwise:
            self._indent = self._indent.removesuffix(INDENT)
            self._open("} else")
            self._block(otherwise)
        self._close()

    def _return(self, value: Expression) -> None:
        result = self.expressions.text(value)
        if self.effects.allocates:
            result = f"{self.declarations.leaver(value.type)}(run, mark, {result})"
        self._emit(f"return {result};")

    # Loops

    def _while(self, loop: nodes.While) -> None:
        mark = self._mark_for(loop)
        self._open_loop(loop, mark, f"while ({self.expressions.text(loop.test)})")
        self._close_loop(loop, mark)

    def _for_range(self, loop: nodes.ForRange) -> None:
        mark = self._mark_for(loop)
        spare = self._temporary()
        stop = self._found_once(loop.stop, loop, f"{spare}_end")
        start = self.expressions.text(loop.start)
        # In Python, setting the loop's variable in the body does not change the next round.
        is_set = any(target.variable == loop.variable for target in targets_in(loop.body))
        counter = spare if is_set else self.expressions.local(loop.variable.name)
        test, step = ("<", "++") if loop.step == 1 else (">", "--")
        head = f"for (int64_t {counter} = {start}; {counter} {test} {stop}; {counter}{step})"
        self._open_loop(loop, mark, head)
        if is_set:
            self._declare(loop.variable, counter)
        self._close_loop(loop, mark)

    def _for_each(self, loop: nodes.ForEach) -> None:
        mark = self._mark_for(loop)
        counter = self._temporary()
        items = self._found_once(loop.items, loop, f"{counter}_end")
        head = f"for (int64_t {counter} = 0; {counter} < {items}.length; {counter}++)"
        self._open_loop(loop, mark, head)
        self._declare(loop.variable, f"{items}.cell[{counter}]")
        self._close_loop(loop, mark)

    def _found_once(
        self, bound: Expression, loop: nodes.ForRange | nodes.ForEach, spare: str
    ) -> str:
        """Print what a loop runs up to or over. Python finds it once, but C in every round.

        So it is saved in the variable `spare`, unless it is cheap and cannot change.
        """
        text = self.expressions.compared(bound)
        if all(self._stays_the_same(part, loop) for part in subexpressions(bound)):
            return text
        self._emit(f"{self.declarations.type_name(bound.type)} {spare} = {text};")
        return spare

    def _stays_the_same(self, part: Expression, loop: nodes.ForRange | nodes.ForEach) -> bool:
        if isinstance(part, Variable):
            is_hidden = self.expressions.local(part.name) == loop.variable.name
            return part.name not in loop.changed and not is_hidden
        return isinstance(part, nodes.Constant | nodes.Field | nodes.Length | nodes.Arithmetic)

    def _mark_for(self, loop: nodes.Loop) -> str | None:
        """Name a mark for a loop that allocates, so that its sequences do not pile up."""
        if self.declarations.effects.of_block((loop,)).allocates:
            return self._temporary()
        return None

    def _open_loop(self, loop: nodes.Loop, mark: str | None, head: str) -> None:
        is_short = not self.declarations.effects.of_block((loop,)).runs_long
        if mark:
            self._emit(f"int64_t {mark} = run->made;")
        elif is_short and not self.declarations.checks_indices:
            self._emit("UNROLLED")
        self._open(head)

    def _close_loop(self, loop: nodes.Loop, mark: str | None) -> None:
        """Print the body. A round frees what the loop has made, unless an outer variable has it."""
        self._block(loop.body)
        if mark:
            set_again = [t.variable for t in targets_in(loop.body) if not isinstance(t, nodes.Cell)]
            for variable in dict.fromkeys(set_again):
                if variable.name in loop.changed:
                    for line in keeping(mark, self.expressions.text(variable), variable.type):
                        self._emit(line)
            self._emit(f"release(run, {mark});")
        self._close()


def _may_change(target: Target, value: Expression) -> bool:
    """Tell whether storing into a target may change what an expression gives."""
    parts = list(subexpressions(value))
    match target:
        case nodes.NewVariable(variable) | nodes.OldVariable(variable):
            return variable in parts
        case nodes.Cell():
            return any(isinstance(part, nodes.Item | nodes.Call | nodes.Copy) for part in parts)
    assert_never(target)
