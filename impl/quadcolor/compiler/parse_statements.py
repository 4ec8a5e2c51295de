"""The front end for statements and whole kernels.

In Coq a write makes a new sequence under the old name, and in C it changes the memory. The two
agree only if no other name shares that memory, so any other write is refused.
"""

import ast
from collections import Counter
from collections.abc import Callable, Iterable
from types import FunctionType
from typing import Any

from quadcolor.compiler.expressions import OPERATORS, Expressions, new_memory
from quadcolor.compiler.source import RefusedError, Source, without_contracts
from quadcolor.compiler.typed import BITS, FEW, Expression, Kernel, Memory, Statement, parts_of


def parse(roots: Iterable[Any]) -> dict[FunctionType, Kernel]:
    """These kernels and all that they call, each after those that it calls."""
    done: dict[FunctionType, Kernel] = {}
    callers: list[FunctionType] = []

    def one(function: FunctionType) -> Kernel:
        if not isinstance(function, FunctionType):
            raise RefusedError(f"{function!r} is not a plain function")
        if function not in done:
            source = Source(function)
            if function in callers:
                source.refuse(source.node, "it calls itself")
            callers.append(function)
            done[function] = _Parser(source, one).kernel()
            callers.pop()
        return done[function]

    for root in roots:
        one(without_contracts(root))
    return done


def _places(*memories: Memory) -> Counter[object]:
    return Counter(place for memory in memories for each in memory for place in each)


class _Parser(Expressions):
    def __init__(self, source: Source, parse: Callable[[FunctionType], Kernel]) -> None:
        super().__init__(source, parse)
        self.changed: set[str] = set()  # the variables that the current block sets or writes to
        self.results: list[Memory] = []
        self.line = (
            source.body[0].lineno - 2 if source.body else 0
        )  # the comments up to it are used
        self.returns = source.signature.return_annotation

    def kernel(self) -> Kernel:
        node = self.source.node
        for name, parameter in self.source.signature.parameters.items():
            kind = self.declared(parameter.annotation, node)
            self.scope[name] = Expression("variable", kind, name=name, memory=new_memory(kind))
        parameters = tuple(self.scope.values())
        if self.returns is not None:
            self.declared(self.returns, node)
        body = self.block(self.source.body, must_return=self.returns is not None)
        written = tuple(p.name for p in parameters if p.memory and p.name in self.changed)
        if written and self.returns is not None:
            self.source.refuse(node, "a function that writes to an argument must return None")
        memory = tuple(frozenset[object]().union(*each) for each in zip(*self.results, strict=True))
        return Kernel(self.source, parameters, body, written, self.returns, memory)

    def block(self, body: list[ast.stmt], must_return: bool = False) -> list[Statement]:
        """What it names ends with it. Before a last return, an `if` may end in one too."""
        outer, statements = self.scope, []
        self.scope = dict(outer)
        for node in body:
            comment, self.line = self.source.comment(self.line, node.lineno), node.lineno
            match node:
                case ast.If(test, [*_, ast.Return()] as then, []) if must_return:
                    found = Statement(
                        "if", (self.typed(test, bool),), (), (self.block(then, True),)
                    )
                case ast.Return(ast.expr() as value) if must_return and node is body[-1]:
                    found = Statement("return", (self.typed(value, self.returns),))
                    self.results.append(found.values[0].memory)
                case _:
                    found = self.statement(node)
            statements.append(found._replace(comment=comment))
        if must_return and not (statements and statements[-1].form == "return"):
            self.source.refuse(self.source.node, "it may end with no return")
        self.scope = outer
        return statements

    def compound(
        self, head: Statement, /, *bodies: list[ast.stmt], **names: Expression
    ) -> Statement:
        """With its blocks, inside which these names are known too."""
        outer, changed = self.scope, self.changed
        self.scope, self.changed = outer | names, set()
        blocks = tuple(map(self.block, bodies))
        inside = tuple(name for name in outer if name in self.changed)
        self.scope, self.changed = outer, changed | set(inside)
        return head._replace(blocks=blocks, changed=inside)

    def owner(self, value: Expression, node: ast.AST, arguments: Iterable[Expression] = ()) -> str:
        """A variable that is about to be written to. Nothing else may share its memory."""
        if value.form != "variable":
            self.source.refuse(node, "only a variable can be written to")
        for holders in (self.scope.values(), arguments):
            uses = _places(*(holder.memory for holder in holders))
            if any(uses[place] > 1 for place in _places(value.memory)):
                self.source.refuse(node, "this is written to while it shares its memory")
        self.changed.add(value.name)
        return value.name

    def target(self, node: ast.expr, value: Expression) -> Expression:
        """A variable keeps its type. Its sequences can be replaced only by new ones."""
        match node:
            case ast.Name(name) if name not in self.scope:
                self.scope[name] = Expression("variable", value.type, (), None, name, value.memory)
                return self.scope[name]
            case ast.Name(name) if self.scope[name].type == value.type:
                uses = _places(value.memory, *(other.memory for other in self.scope.values()))
                is_new = all(uses[place] == 1 for place in _places(value.memory))
                if not is_new or (value.memory and name in self.source.signature.parameters):
                    self.source.refuse(node, "this variable cannot be set again")
                return self.scope[self.owner(self.scope[name], node)]
            case ast.Subscript() if value.type is int and (item := self.value(node)).form == "item":
                sequence = item.parts[0]
                self.owner(sequence.parts[0] if sequence.form == "field" else sequence, node)
                return item
        self.source.refuse(node)

    def assignment(self, node: ast.stmt, targets: list[ast.expr], *values: Expression) -> Statement:
        if values[1:] and any(value.memory for value in values):
            names = [target.id for target in targets if isinstance(target, ast.Name)]
            if len(set(names) - set(self.scope)) < len(targets):
                self.source.refuse(node, "beside a sequence, only new names can be set")
        return Statement("set", values, tuple(map(self.target, targets, values)))

    def for_loop(self, name: ast.Name, items: ast.expr, body: list[ast.stmt]) -> Statement:
        """The loop holds on to its sequence, so the body cannot write to that."""
        if name.id in self.scope:
            self.source.refuse(name, "a loop needs a variable of its own")
        if isinstance(items, ast.Call) and self.source.find(items.func) is range:
            values = self.integers(*items.args)
            if items.keywords or [step.detail for step in values[2:]] not in ([], [-1]):
                self.source.refuse(items, "the only step is -1")
            form = "down" if values[2:] else "up"
            values = values[:2] if values[1:] else (self.constant(0, items), *values)
        else:
            form, values = "each", (self.typed(items, FEW, *BITS),)
        variable = Expression("variable", int, name=name.id)
        names = {name.id: variable, f"for {name.id}": values[0]}
        return self.compound(Statement(form, values, (variable,)), body, **names)

    def statement(self, node: ast.stmt) -> Statement:
        """One with no return, break or continue."""
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(items)) if len(targets) == len(items):
                return self.assignment(node, targets, *map(self.value, items))
            case ast.Assign([target], item):
                return self.assignment(node, [target], self.value(item))
            case ast.AugAssign(target, op, item) if type(op) in OPERATORS:
                value = Expression(OPERATORS[type(op)], int, self.integers(target, item))
                # The target is printed twice, which would count a call's steps twice.
                if all(part.form != "call" for part in parts_of(value.parts[0])):
                    return self.assignment(node, [target], value)
            case ast.Expr(ast.Call(name) as call) if type(self.source.find(name)) is FunctionType:
                value = self.call_kernel(self.source.find(name), call)
                given = dict(
                    zip((p.name for p in value.detail.parameters), value.parts, strict=True)
                )
                owners = [self.owner(given[key], node, value.parts) for key in value.detail.written]
                if value.type is None:
                    return Statement("do", (value,), changed=tuple(owners))
            case ast.If(test, then, other):
                return self.compound(Statement("if", (self.typed(test, bool),)), then, other)
            case ast.For(ast.Name() as name, items, body, []):
                return self.for_loop(name, items, body)
            case ast.While(test, body, []):
                return self.compound(Statement("while", (self.typed(test, bool),)), body)
        self.source.refuse(node)
