"""Translate the spec's statements, and whole functions, to Coq.

No variable of the spec is set twice, so none ever changes, and each assignment becomes a `let`.
"""

import ast
from collections import abc
from collections.abc import Iterable
from functools import cache
from types import FunctionType
from typing import Any

from quadcolor.compiler.source import FunctionSource
from quadcolor_proofs.coq.translate import spec_lists
from quadcolor_proofs.coq.translate.kinds import INT, Kind, Term
from quadcolor_proofs.coq.translate.output import Definition, Output, local
from quadcolor_proofs.coq.translate.spec_calls import plain_parameters, unwrapped
from quadcolor_proofs.coq.translate.spec_expressions import Expressions


def translate(functions: Iterable[Any]) -> dict[str, str]:
    """Translate these functions and all that they use, into a Coq file for each module."""
    output = Output("Python")

    def define(function: FunctionType) -> Term:
        return _function(Expressions(FunctionSource(function), output, define, scope={}))

    for function in functions:
        define(unwrapped(function))
    return output.files()


def _function(expressions: Expressions) -> Term:
    """Define the function that these expressions belong to. Give its name in Coq, and its kind."""
    source = expressions.source
    parameters = {
        name: expressions.declared(parameter.annotation, source.node)
        for name, parameter in source.signature.parameters.items()
    }
    result = expressions.declared(source.signature.return_annotation, source.node)

    def definition() -> Definition:
        head = [source.node.name]
        for name, kind in parameters.items():
            head.append(f"({local(name)} : {expressions.coq_type(kind)})")
        head.append(f": {expressions.coq_type(result)}")
        body = _block(expressions.with_names(parameters), source.body, result)
        return Definition(f"Definition {' '.join(head)} :=\n  {body}.", [source.node.name])

    name = expressions.output.define(source.function, definition)
    return Term(name, Kind(abc.Callable, (*parameters.values(), result)))


def _block(expressions: Expressions, body: list[ast.stmt], result: Kind) -> str:
    """Translate statements that end by returning a value of the kind `result`."""
    match body:
        case [ast.Return(ast.Lambda() as function) as node] if result.head is abc.Callable:
            return _returned_lambda(expressions, function, result, node)
        case [ast.Return(ast.List([]))] if result.head is list:
            return "[]"
        case [ast.Return(ast.expr() as value)]:
            return expressions.as_kind(value, result)
        case [ast.If(test, then, orelse=[]), *rest]:
            if_true = _block(expressions, then, result)
            if_false = _block(expressions, rest, result)
            return f"if {expressions.truth(test)} then {if_true} else\n  {if_false}"
        case [ast.Assign([target], value), *rest]:
            return _let(expressions, target, expressions.term(value), rest, result)
        case [ast.FunctionDef() as definition, *rest]:
            target = ast.copy_location(ast.Name(definition.name), definition)
            return _let(expressions, target, _inner_function(expressions, definition), rest, result)
        case [ast.AnnAssign(ast.Name() as target, value=ast.Dict([])), ast.For() as loop, *rest]:
            return _let(expressions, target, _filled_dict(expressions, target, loop), rest, result)
    expressions.source.refuse(body[0] if body else expressions.source.node)


def _let(
    expressions: Expressions, target: ast.expr, value: Term, rest: list[ast.stmt], result: Kind
) -> str:
    """Give a value a new name or names, for the rest of the block."""
    pattern, bound = expressions.pattern(target, value.kind)
    if bound.keys() & expressions.scope.keys():
        expressions.source.refuse(target, "this variable is set twice")
    following = _block(expressions.with_names(bound), rest, result)
    return f"let {pattern} := {value.code} in\n  {following}"


def _parameter_names(expressions: Expressions, parameters: ast.arguments) -> list[str]:
    names = plain_parameters(parameters)
    if not names:
        source = expressions.source
        source.refuse(source.node, "an inner function needs plain parameters")
    return names


def _returned_lambda(
    expressions: Expressions, function: ast.Lambda, declared: Kind, node: ast.stmt
) -> str:
    """Translate `return lambda ...`, whose kinds are those that the outer function declares."""
    names = _parameter_names(expressions, function.args)
    *taken, given = declared.parts
    if len(names) != len(taken):
        expressions.source.refuse(node, "the number of parameters is wrong")
    inside = expressions.with_names(dict(zip(names, taken, strict=True)))
    return f"fun {' '.join(map(local, names))} => {inside.as_kind(function.body, given)}"


def _inner_function(expressions: Expressions, node: ast.FunctionDef) -> Term:
    """Translate an inner function of one parameter. If it gives a list, it may call itself."""
    source = expressions.source
    is_at_most_cached = all(source.find(each) is cache for each in node.decorator_list)
    if not is_at_most_cached or len(node.args.args) != 1:
        source.refuse(node)
    (parameter,) = _parameter_names(expressions, node.args)
    taken = _annotated_kind(expressions, node.args.args[0].annotation, node)
    given = _annotated_kind(expressions, node.returns, node)
    kind = Kind(abc.Callable, (taken, given))

    names_used = {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}
    if given.head is list and node.name in names_used:
        inside = expressions.with_names({node.name: kind, parameter: taken})
        body = _block(inside, node.body, given)
        return Term(f"Python.recursive (fun {local(node.name)} {local(parameter)} => {body})", kind)
    body = _block(expressions.with_names({parameter: taken}), node.body, given)
    return Term(f"(fun {local(parameter)} => {body})", kind)


def _annotated_kind(expressions: Expressions, annotation: ast.expr | None, node: ast.AST) -> Kind:
    """Evaluate an inner function's annotation, which Python has not done until that is defined."""
    if annotation is None:
        return expressions.declared(None, node)
    value = eval(ast.unparse(annotation), expressions.source.function.__globals__)
    return expressions.declared(value, node)


def _filled_dict(expressions: Expressions, target: ast.Name, loop: ast.For) -> Term:
    """Translate the spec's one kind of loop, whose one line puts an integer into a new dict."""
    name = target.id
    match loop.body, loop.orelse:
        case [ast.Assign([ast.Subscript(ast.Name(filled), key)], value)], [] if filled == name:
            items = spec_lists.looped(expressions, loop.iter)
            item = items.kind.parts[0]
            pattern, bound = expressions.pattern(loop.target, item)
            if bound.keys() & {*expressions.scope, name}:
                expressions.source.refuse(loop.target, "this variable is set twice")
            kind = Kind(dict, (item, INT))
            inside = expressions.with_names({**bound, name: kind})
            entry = f"{inside.as_kind(key, item)} {inside.integer(value)}"
            put = f"Python.put {expressions.equality(item, key)} {local(name)} {entry}"
            return Term(f"fold_left (fun {local(name)} {pattern} => {put}) {items.code} []", kind)
    expressions.source.refuse(target)
