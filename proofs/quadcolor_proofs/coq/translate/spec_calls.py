"""Translate the spec's calls: of built-in functions, of named tuples and of its own functions."""

import ast
from collections import abc
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from quadcolor.compiler.source import is_record, without_contracts
from quadcolor_proofs.coq.translate import spec_lists
from quadcolor_proofs.coq.translate.kinds import BOOL, FRACTION, INT, ORDERED, Kind, Term
from quadcolor_proofs.coq.translate.output import local

if TYPE_CHECKING:
    from quadcolor_proofs.coq.translate.spec_expressions import Expressions

CACHED_FUNCTION = type(lru_cache(len))
ON_INTEGERS = {  # by the function and its number of arguments
    (min, 2): Term("Z.min", INT),
    (max, 2): Term("Z.max", INT),
    (abs, 1): Term("Z.abs", INT),
    (Fraction, 1): Term("inject_Z", FRACTION),
    (Fraction, 2): Term("Python.fraction", FRACTION),
}


class Consumer(NamedTuple):
    """A form of call that reads a generator. Its result is of the same kind as the items."""

    function: Any
    item: Kind
    further_arguments: int = 0
    keywords: tuple[str | None, ...] = ()


# A generator is used up as it is read, so it may stand only as the first argument of one of these.
CONSUMERS = {
    Consumer(all, BOOL): "Python.all",
    Consumer(any, BOOL): "Python.any",
    Consumer(next, INT): "Python.first",
    Consumer(max, INT, keywords=("default",)): "Python.largest",
    Consumer(min, INT, keywords=("default",)): "Python.smallest",
    Consumer(sum, FRACTION, further_arguments=1): "fold_left Qplus",
}


def unwrapped(function: Any) -> Any:
    """Take the caches and contracts off a function. A cache is harmless, as no value is changed."""
    function = without_contracts(function)
    while isinstance(function, CACHED_FUNCTION):
        function = without_contracts(function.__wrapped__)
    return function


def call(expressions: "Expressions", node: ast.Call) -> Term:
    """Translate a call."""
    callee = unwrapped(expressions.source.find(node.func))
    match node.args, node.keywords:
        case [ast.GeneratorExp() as generator, *_], _:
            return _consume(expressions, callee, generator, node)
        case [items], [ast.keyword("key", key)] if callee is sorted:
            return _sorted(expressions, items, key)
        case [items], [] if callee is len:
            return _length(expressions, items, node)
        case [items], [] if callee is list:
            return spec_lists.looped(expressions, items)
        case [items], [] if callee is set:
            return spec_lists.as_set(expressions, spec_lists.looped(expressions, items), node)
        case _, [] if callee in (min, max, abs, Fraction):
            return _on_integers(expressions, callee, node)
        case arguments, [] if is_record(callee) and len(arguments) == len(callee._fields):
            return _make_record(expressions, callee, node)
        case _, []:
            return _apply(expressions, callee, node)
    expressions.source.refuse(node)


def _consume(
    expressions: "Expressions", callee: Any, generator: ast.GeneratorExp, node: ast.Call
) -> Term:
    items = spec_lists.comprehension(expressions, generator.elt, generator.generators)
    item = items.kind.parts[0]
    further = node.args[1:]
    form = Consumer(callee, item, len(further), tuple(keyword.arg for keyword in node.keywords))
    if form not in CONSUMERS:
        expressions.source.refuse(node)
    others = [*further, *(keyword.value for keyword in node.keywords)]
    arguments = [items.code, *(expressions.as_kind(other, item) for other in others)]
    return Term(f"({CONSUMERS[form]} {' '.join(arguments)})", item)


def _sorted(expressions: "Expressions", node: ast.expr, key: ast.expr) -> Term:
    """Translate `sorted`, by a key that is a list or a tuple of integers."""
    items = spec_lists.looped(expressions, node)
    name, (code, kind) = _sort_key(expressions, key, items.kind.parts[0])
    if kind.head not in (list, tuple) or set(kind.parts) != {INT}:
        expressions.source.refuse(key, "a key must be a list or a tuple of integers")
    if kind.head is tuple:  # Coq compares the keys as lists
        parts = [f"k{k}" for k in range(len(kind.parts))]
        code = f"let '({', '.join(parts)}) := {code} in [{'; '.join(parts)}]"
    return Term(f"(Python.sorted (fun {local(name)} => {code}) {items.code})", items.kind)


def _sort_key(expressions: "Expressions", key: ast.expr, item: Kind) -> tuple[str, Term]:
    """Translate a lambda or a named function. Give a name for an item, and the key of that item."""
    if isinstance(key, ast.Lambda):
        match plain_parameters(key.args):
            case [name]:
                return name, expressions.with_names({name: item}).term(key.body)
    function = expressions.constant(expressions.source.find(key), key)
    if function.kind.parts[:-1] != (item,):
        expressions.source.refuse(key)
    return "item", Term(f"({function.code} {local('item')})", function.kind.parts[-1])


def plain_parameters(parameters: ast.arguments) -> list[str]:
    """Name the parameters of an inner function. If any is special or has a default, name none."""
    match parameters:
        case ast.arguments(posonlyargs=[], vararg=None, kwonlyargs=[], kwarg=None, defaults=[]):
            return [parameter.arg for parameter in parameters.args]
    return []


def _length(expressions: "Expressions", items: ast.expr, node: ast.Call) -> Term:
    code, kind = expressions.term(items)
    if kind.head not in (*ORDERED, set):
        expressions.source.refuse(node)
    return Term(f"(Python.len {code})", INT)


def _on_integers(expressions: "Expressions", callee: Any, node: ast.Call) -> Term:
    if (callee, len(node.args)) not in ON_INTEGERS:
        expressions.source.refuse(node)
    name, result = ON_INTEGERS[callee, len(node.args)]
    return Term(f"({name} {' '.join(map(expressions.integer, node.args))})", result)


def _make_record(expressions: "Expressions", record: Any, node: ast.Call) -> Term:
    kind = expressions.declared(record, node)
    module, _, name = expressions.coq_type(kind).partition(".")
    return Term(f"({module}.make_{name} {' '.join(map(expressions.integer, node.args))})", kind)


def _apply(expressions: "Expressions", callee: Any, node: ast.Call) -> Term:
    """Translate a call of one of the spec's functions, or of a variable that holds a function.

    It has arguments by position, and the defaults are filled in. Or else it has one starred pair.
    """
    function = expressions.term(node.func)
    if function.kind.head is not abc.Callable:
        expressions.source.refuse(node)
    *wanted, result = function.kind.parts
    match node.args:
        case [ast.Starred(value)] if len(wanted) == 2:
            pair = expressions.as_kind(value, Kind(tuple, tuple(wanted)))
            return Term(f"(Python.star {function.code} {pair})", result)
    defaults = getattr(callee, "__defaults__", None) or ()
    missing = len(wanted) - len(node.args)
    if not 0 <= missing <= len(defaults):
        expressions.source.refuse(node, "the number of arguments is wrong")
    arguments = list(map(expressions.as_kind, node.args, wanted))
    for default in defaults[len(defaults) - missing :]:
        arguments.append(expressions.constant(default, node).code)
    return Term(f"({' '.join([function.code, *arguments])})", result)
