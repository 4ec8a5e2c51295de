"""The rule against shared memory, which makes Python, C and Coq agree.

In Python and C, a write changes a sequence in place. In Coq it makes a new sequence under the old
name, and every other name keeps its old value. So the languages would differ on this:

    b = a
    a[0] = 1
    return b[0]  # 1 in Python and C, but the old a[0] in Coq

They differ only if something else can see the memory that is written to. So a write is refused
unless its variable is the only holder of that memory. The same goes for a call that writes to an
argument, and for setting a variable again. A slice counts as sharing, since it does in C.

To find the holders, each sequence in a value is given the set of *places* where it may lie. A place
stands for one allocation, or for one sequence that the caller passed in.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import assert_never

from quadcolor.compiler import nodes
from quadcolor.compiler.nodes import Block, Expression, Kernel, Statement, Variable
from quadcolor.compiler.types import Type, sequences_in


class Place:
    """A piece of memory that is distinct from every other."""


Memory = tuple[frozenset[Place], ...]  # for each sequence in a value, the places where it may lie
Holders = dict[str, Memory]  # of each variable in scope, and of what each running loop reads


def _new_memory(value_type: Type) -> Memory:
    return tuple(frozenset([Place()]) for _ in range(sequences_in(value_type)))


def _is_shared(memory: Memory, among: Iterable[Memory]) -> bool:
    """Tell whether a place of this memory occurs twice among some values, which include its own."""
    uses = Counter(place for each in among for places in each for place in places)
    return any(uses[place] > 1 for places in memory for place in places)


def refuse_shared_writes(kernels: Iterable[Kernel]) -> None:
    """Refuse any kernel that breaks the rule. Each must come after those that it calls."""
    checked: dict[Kernel, _KernelCheck] = {}
    for kernel in kernels:
        check = _KernelCheck(kernel, checked)
        check.block(kernel.body, check.parameters)
        checked[kernel] = check


class _KernelCheck:
    """Checks one kernel, and notes where its result may lie, for the checks of its callers.

    Its parameters are taken to share nothing. That is safe, because a kernel that writes to one is
    called only where that argument shares nothing.
    """

    def __init__(self, kernel: Kernel, checked: dict[Kernel, "_KernelCheck"]) -> None:
        self.source = kernel.source
        self.checked = checked
        self.parameters: Holders = {p.name: _new_memory(p.type) for p in kernel.parameters}
        self.returned: list[Memory] = []  # by each of its returns

    def block(self, block: Block, outer: Holders) -> None:
        holders = dict(outer)  # the block's own variables end with it
        for statement in block:
            self._statement(statement, holders)

    def _statement(self, statement: Statement, holders: Holders) -> None:
        match statement:
            case nodes.Assign():
                return self._assign(statement, holders)
            case nodes.CallForEffect():
                return self._call_for_effect(statement, holders)
            case nodes.If():
                self.block(statement.then, holders)
                return self.block(statement.otherwise, holders)
            case nodes.ReturnIf():
                return self.block(statement.then, holders)
            case nodes.While():
                return self.block(statement.body, holders)
            case nodes.ForRange():
                return self.block(statement.body, holders | {statement.variable.name: ()})
            case nodes.ForEach():
                name = statement.variable.name
                held_by_the_loop = self._memory(statement.items, holders)
                inner = holders | {name: (), f"the loop over {name}": held_by_the_loop}
                return self.block(statement.body, inner)
            case nodes.Return():
                return self.returned.append(self._memory(statement.value, holders))
        assert_never(statement)

    def _assign(self, statement: nodes.Assign, holders: Holders) -> None:
        memories = [self._memory(value, holders) for value in statement.values]
        # A value that waits for its turn is a holder too, though it has no name yet.
        if len(memories) > 1 and any(memories):
            for target in statement.targets:
                if not isinstance(target, nodes.NewVariable):
                    why = "beside a sequence, only new names can be set"
                    self.source.refuse(statement.syntax, why)
        for target, memory in zip(statement.targets, memories, strict=True):
            self._set(target, memory, statement, holders)

    def _set(
        self, target: nodes.Target, memory: Memory, statement: Statement, holders: Holders
    ) -> None:
        match target:
            case nodes.NewVariable(variable):
                holders[variable.name] = memory
                return None
            case nodes.OldVariable(variable):
                # The old memory and the new must both be the variable's alone. Its places then
                # serve for either, and so they hold in every round of a loop.
                replaces_an_argument = memory and variable.name in self.parameters
                if replaces_an_argument or _is_shared(memory, [memory, *holders.values()]):
                    self.source.refuse(statement.syntax, "this variable cannot be set again")
                return self._require_sole_holder(variable, statement, holders, holders.values())
            case nodes.Cell(variable):
                return self._require_sole_holder(variable, statement, holders, holders.values())
        assert_never(target)

    def _call_for_effect(self, statement: nodes.CallForEffect, holders: Holders) -> None:
        arguments = [self._memory(argument, holders) for argument in statement.arguments]
        for variable in statement.written:
            self._require_sole_holder(variable, statement, holders, holders.values())
            self._require_sole_holder(variable, statement, holders, arguments)

    def _require_sole_holder(
        self, variable: Variable, statement: Statement, holders: Holders, among: Iterable[Memory]
    ) -> None:
        if _is_shared(holders[variable.name], among):
            self.source.refuse(statement.syntax, "this is written to while it shares its memory")

    def _memory(self, expression: Expression, holders: Holders) -> Memory:
        """Find where each sequence in the value of an expression may lie."""
        match expression:
            case nodes.Variable():
                return holders[expression.name]
            case nodes.Field():
                return _of_field(expression, self._memory(expression.owner, holders))
            case nodes.MakeRecord():
                of_fields = [self._memory(value, holders) for value in expression.values]
                return tuple(places for memory in of_fields for places in memory)
            case nodes.Prefix():
                return self._memory(expression.sequence, holders)
            case nodes.Copy() | nodes.Filled() | nodes.Blank():
                return _new_memory(expression.type)
            case nodes.Call():
                arguments = [self._memory(argument, holders) for argument in expression.arguments]
                return self.checked[expression.kernel].result_for(arguments)
            case (
                nodes.Constant()
                | nodes.MakeFew()
                | nodes.Item()
                | nodes.Length()
                | nodes.Arithmetic()
                | nodes.DivisionOrShift()
                | nodes.Bitwise()
                | nodes.Extreme()
                | nodes.Comparison()
                | nodes.Logical()
                | nodes.Not()
                | nodes.Choice()
            ):
                return ()
        assert_never(expression)

    def result_for(self, arguments: list[Memory]) -> Memory:
        """Find where this kernel's result may lie, in the places of one of its callers.

        A parameter's place stands for those of the argument. Any other is new with each call.
        """
        outside = defaultdict[Place, frozenset[Place]](lambda: frozenset([Place()]))
        for parameter, argument in zip(self.parameters.values(), arguments, strict=True):
            for (own_place,), callers_places in zip(parameter, argument, strict=True):
                outside[own_place] = callers_places
        result = []
        for by_each_return in zip(*self.returned, strict=True):
            own_places = frozenset[Place]().union(*by_each_return)
            result.append(frozenset[Place]().union(*(outside[place] for place in own_places)))
        return tuple(result)


def _of_field(field: nodes.Field, of_the_record: Memory) -> Memory:
    """Take one field's part from the memory of a record, which lists its fields in order."""
    start = 0
    for name, field_type in field.record.fields:
        if name == field.name:
            break
        start += sequences_in(field_type)
    return of_the_record[start : start + sequences_in(field.type)]
