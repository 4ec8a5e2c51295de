"""Walk the typed tree, to list what a statement or an expression has inside it."""

from collections.abc import Iterable, Iterator
from typing import assert_never

from quadcolor.compiler import nodes
from quadcolor.compiler.nodes import Block, Expression, Statement, Target


def operands(expression: Expression) -> tuple[Expression, ...]:
    """List the expressions that lie directly inside this one."""
    match expression:
        case nodes.Constant() | nodes.Variable():
            return ()
        case nodes.Field():
            return (expression.owner,)
        case nodes.MakeRecord():
            return expression.values
        case nodes.MakeFew():
            return expression.items
        case nodes.Item():
            return expression.sequence, expression.index
        case nodes.Prefix():
            return expression.sequence, expression.length
        case nodes.Copy() | nodes.Length():
            return (expression.sequence,)
        case nodes.Filled():
            return expression.length, expression.value
        case nodes.Blank():
            return (expression.length,)
        case (
            nodes.Arithmetic()
            | nodes.DivisionOrShift()
            | nodes.Bitwise()
            | nodes.Extreme()
            | nodes.Comparison()
            | nodes.Logical()
        ):
            return expression.left, expression.right
        case nodes.Not():
            return (expression.operand,)
        case nodes.Choice():
            return expression.test, expression.if_true, expression.if_false
        case nodes.Call():
            return expression.arguments
    assert_never(expression)


def subexpressions(*expressions: Expression) -> Iterator[Expression]:
    """Yield each of these expressions, and those that are nested in them."""
    for expression in expressions:
        yield expression
        yield from subexpressions(*operands(expression))


def evaluated_by(statement: Statement) -> tuple[Expression, ...]:
    """List the expressions that a statement itself evaluates, apart from those in its blocks."""
    match statement:
        case nodes.Assign():
            cells = [target for target in statement.targets if isinstance(target, nodes.Cell)]
            places = [part for cell in cells for part in (cell.sequence, cell.index)]
            return *statement.values, *places
        case nodes.CallForEffect():
            return statement.arguments
        case nodes.If() | nodes.ReturnIf() | nodes.While():
            return (statement.test,)
        case nodes.ForRange():
            return statement.start, statement.stop
        case nodes.ForEach():
            return (statement.items,)
        case nodes.Return():
            return (statement.value,)
    assert_never(statement)


def blocks_of(statement: Statement) -> tuple[Block, ...]:
    """List the blocks that lie directly inside a statement."""
    match statement:
        case nodes.Assign() | nodes.CallForEffect() | nodes.Return():
            return ()
        case nodes.If():
            return statement.then, statement.otherwise
        case nodes.ReturnIf():
            return (statement.then,)
        case nodes.While() | nodes.ForRange() | nodes.ForEach():
            return (statement.body,)
    assert_never(statement)


def statements_in(block: Iterable[Statement]) -> Iterator[Statement]:
    """Yield each statement of the block, and those that are nested in them."""
    for statement in block:
        yield statement
        for inner in blocks_of(statement):
            yield from statements_in(inner)


def expressions_in(block: Block) -> Iterator[Expression]:
    """Yield every expression that the block may evaluate, however deeply it is nested."""
    for statement in statements_in(block):
        yield from subexpressions(*evaluated_by(statement))


def targets_in(block: Block) -> Iterator[Target]:
    """Yield the targets of every assignment in the block, and in those that are nested in it."""
    for statement in statements_in(block):
        if isinstance(statement, nodes.Assign):
            yield from statement.targets


def kernels_called_in(block: Block) -> Iterator[nodes.Kernel]:
    """Yield the kernel of every call in the block, whether for its result or for its effect."""
    for node in (*statements_in(block), *expressions_in(block)):
        if isinstance(node, nodes.Call | nodes.CallForEffect):
            yield node.kernel


def names_changed_in(block: Block) -> set[str]:
    """Name the variables that the block sets again or writes to, also through a call."""
    names = {
        target.variable.name
        for target in targets_in(block)
        if not isinstance(target, nodes.NewVariable)
    }
    for statement in statements_in(block):
        if isinstance(statement, nodes.CallForEffect):
            names.update(variable.name for variable in statement.written)
    return names
