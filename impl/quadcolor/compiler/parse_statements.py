"""Turn Python's statements, and whole kernels, into typed ones. All else is refused.

A block's variables end with the block. So a variable is in scope only where it is surely set.
"""

import ast
from collections.abc import Callable
from dataclasses import replace
from types import FunctionType
from typing import Literal

from quadcolor.compiler import nodes
from quadcolor.compiler.nodes import Block, Expression, Kernel, Statement, Target, Variable
from quadcolor.compiler.parse_expressions import OPERATORS, ExpressionParser
from quadcolor.compiler.source import FunctionSource
from quadcolor.compiler.types import FEW, INT, INTS, WIDE, Type, sequences_in
from quadcolor.compiler.walking import names_changed_in, subexpressions


def parse_kernel(source: FunctionSource, kernel_of: Callable[[FunctionType], Kernel]) -> Kernel:
    """Parse one function. `kernel_of` parses any other that it calls."""
    expressions = ExpressionParser(source, kernel_of, scope={})
    for name, parameter in source.signature.parameters.items():
        declared = expressions.declared_type(parameter.annotation, source.node)
        expressions = expressions.with_variable(Variable(name, declared))
    parameters = tuple(expressions.scope.values())

    result = None
    if source.signature.return_annotation is not None:
        result = expressions.declared_type(source.signature.return_annotation, source.node)

    body = _BlockParser(expressions, _Comments(source), result).block(source.body)
    changed = names_changed_in(body)
    written = tuple(p.name for p in parameters if p.name in changed and sequences_in(p.type))
    if written and result is not None:
        source.refuse(source.node, "a function that writes to an argument must return None")
    return Kernel(source.node.name, parameters, result, body, written, source)


class _Comments:
    """Gives each statement the comments since the statement before it."""

    def __init__(self, source: FunctionSource) -> None:
        self._source = source
        self._last_line = source.body[0].lineno - 2 if source.body else 0

    def take_up_to(self, line: int) -> str:
        comment = self._source.comment(self._last_line, line)
        self._last_line = line
        return comment


class _BlockParser:
    """Parses the statements of one block, and keeps track of the variables in scope.

    `result` is the type that the block must return, or None if it may have no return.
    """

    def __init__(
        self, expressions: ExpressionParser, comments: _Comments, result: Type | None
    ) -> None:
        self.expressions = expressions
        self.source = expressions.source
        self.comments = comments
        self.result = result

    def block(self, body: list[ast.stmt]) -> Block:
        statements = []
        for node in body:
            comment = self.comments.take_up_to(node.lineno)
            statement = self._statement(node, is_last=node is body[-1])
            statements.append(replace(statement, comment=comment))
        ends_in_a_return = statements and isinstance(statements[-1], nodes.Return)
        if self.result is not None and not ends_in_a_return:
            self.source.refuse(self.source.node, "it may end with no return")
        return tuple(statements)

    def _statement(self, node: ast.stmt, is_last: bool) -> Statement:
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
                return self._assign(node, targets, [self.expressions.parse(v) for v in values])
            case ast.Assign([target], value):
                return self._assign(node, [target], [self.expressions.parse(value)])
            case ast.AugAssign() if type(node.op) in OPERATORS:
                return self._assign_with_an_operator(node)
            case ast.Expr(ast.Call() as call):
                return self._call_for_effect(node, call)
            case ast.If(body=[*_, ast.Return()], orelse=[]) if self.result is not None:
                return self._return_if(node)
            case ast.If():
                return self._if(node)
            case ast.While(orelse=[]):
                return self._while(node)
            case ast.For(target=ast.Name() as name, orelse=[]):
                return self._for(node, name)
            case ast.Return(ast.expr() as value) if self.result is not None and is_last:
                return nodes.Return(self.expressions.of_type(value, self.result), syntax=node)
        self.source.refuse(node)

    def _assign(
        self, node: ast.stmt, targets: list[ast.expr], values: list[Expression]
    ) -> nodes.Assign:
        parsed = tuple(map(self._target, targets, values))
        return nodes.Assign(parsed, tuple(values), syntax=node)

    def _target(self, node: ast.expr, value: Expression) -> Target:
        """Parse what a value is assigned to. A variable keeps the type of its first value."""
        scope = self.expressions.scope
        match node:
            case ast.Name(id=name) if name not in scope:
                variable = Variable(name, value.type)
                self.expressions = self.expressions.with_variable(variable)
                return nodes.NewVariable(variable)
            case ast.Name(id=name) if scope[name].type == value.type:
                return nodes.OldVariable(scope[name])
            case ast.Subscript() if value.type == INT:
                return self._cell(node)
        self.source.refuse(node)

    def _cell(self, node: ast.Subscript) -> nodes.Cell:
        match self.expressions.parse(node):
            case nodes.Item(Variable() as variable, index):
                return nodes.Cell(variable, variable, index)
            case nodes.Item(nodes.Field(owner=Variable() as variable) as field, index):
                return nodes.Cell(variable, field, index)
            case nodes.Item():
                self.source.refuse(node, "only a variable can be written to")
        self.source.refuse(node)

    def _assign_with_an_operator(self, node: ast.AugAssign) -> nodes.Assign:
        """Translate `a += b` as `a = a + b`, and likewise for the other operators."""
        old = self.expressions.integer(node.target)
        new = OPERATORS[type(node.op)](old, self.expressions.integer(node.value))
        # The target is printed twice, which would count the steps of a call in it twice.
        if any(isinstance(part, nodes.Call) for part in subexpressions(old)):
            self.source.refuse(node)
        return self._assign(node, [node.target], [new])

    def _call_for_effect(self, node: ast.stmt, call: ast.Call) -> nodes.CallForEffect:
        callee = self.source.find(call.func)
        if not isinstance(callee, FunctionType):
            self.source.refuse(node)
        kernel = self.expressions.kernel_of(callee)
        arguments = self.expressions.arguments(call, (p.type for p in kernel.parameters))
        if kernel.result is not None:
            self.source.refuse(node)
        written = []
        for parameter, argument in zip(kernel.parameters, arguments, strict=True):
            if parameter.name in kernel.written:
                if not isinstance(argument, Variable):
                    self.source.refuse(node, "only a variable can be written to")
                written.append(argument)
        return nodes.CallForEffect(kernel, arguments, tuple(written), syntax=node)

    def _return_if(self, node: ast.If) -> nodes.ReturnIf:
        test = self.expressions.condition(node.test)
        then = _BlockParser(self.expressions, self.comments, self.result).block(node.body)
        return nodes.ReturnIf(test, then, syntax=node)

    def _if(self, node: ast.If) -> nodes.If:
        test = self.expressions.condition(node.test)
        then = self._inner_block(node.body)
        otherwise = self._inner_block(node.orelse)
        return nodes.If(test, then, otherwise, self._changed_in(then + otherwise), syntax=node)

    def _while(self, node: ast.While) -> nodes.While:
        test = self.expressions.condition(node.test)
        body = self._inner_block(node.body)
        return nodes.While(test, body, self._changed_in(body), syntax=node)

    def _for(self, node: ast.For, name: ast.Name) -> nodes.ForRange | nodes.ForEach:
        if name.id in self.expressions.scope:
            self.source.refuse(name, "a loop needs a variable of its own")
        variable = Variable(name.id, INT)
        if isinstance(node.iter, ast.Call) and self.source.find(node.iter.func) is range:
            start, stop, step = self._range(node.iter)
            body = self._inner_block(node.body, variable)
            changed = self._changed_in(body)
            return nodes.ForRange(variable, start, stop, step, body, changed, syntax=node)
        items = self.expressions.of_type(node.iter, FEW, INTS, WIDE)
        body = self._inner_block(node.body, variable)
        return nodes.ForEach(variable, items, body, self._changed_in(body), syntax=node)

    def _range(self, call: ast.Call) -> tuple[Expression, Expression, Literal[1, -1]]:
        """Parse a call of `range` into its start, its stop and its step."""
        match [self.expressions.integer(argument) for argument in call.args], call.keywords:
            case [stop], []:
                return nodes.Constant(0, INT), stop, 1
            case [start, stop], []:
                return start, stop, 1
            case [start, stop, nodes.Constant(value=-1)], []:
                return start, stop, -1
        self.source.refuse(call, "the only step is -1")

    def _inner_block(self, body: list[ast.stmt], loop_variable: Variable | None = None) -> Block:
        """Parse a branch or the body of a loop, which may not return."""
        expressions = self.expressions
        if loop_variable is not None:
            expressions = expressions.with_variable(loop_variable)
        return _BlockParser(expressions, self.comments, result=None).block(body)

    def _changed_in(self, inner: Block) -> tuple[str, ...]:
        """Name the variables in scope that an inner block changes."""
        changed = names_changed_in(inner)
        return tuple(name for name in self.expressions.scope if name in changed)
