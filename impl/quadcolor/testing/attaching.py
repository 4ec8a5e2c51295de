"""Attach a check of a tree and its colors to a user's function, as an icontract postcondition.

CrossHair finds the postcondition. But importing CrossHair silences icontract, so a wrapper that is
always on makes the same check.
"""

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, Signature, signature, unwrap
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import icontract

from quadcolor.errors import InputError
from quadcolor.quadtree import Quadtree

Check = Callable[[Quadtree, Any], None]  # it raises if the colors are wrong for the tree
RESERVED = ("result", "OLD")  # the names that icontract gives a meaning in a postcondition


class _Attached(NamedTuple):
    """What one of our wrappers is made of: the function that it calls, and its checks."""

    function: Any
    checks: list[Check]


_wrappers = WeakKeyDictionary[Any, _Attached]()


def attach(check: Check, function: Any) -> Any:
    """Make a new function that has this check, and all the contracts of the old one."""
    if isinstance(function, staticmethod | classmethod):
        return type(function)(attach(check, function.__func__))
    parameters = signature(function)
    tree_name = _tree_parameter(function, parameters)
    inner = _take_apart(function)
    checks = [*inner.checks, check]

    declared = icontract.ensure(_postcondition(check, tree_name), enabled=True)(inner.function)
    declared.__annotations__ = {**declared.__annotations__, tree_name: Quadtree}
    _copy_contracts(function, declared)

    @wraps(declared)
    def checked(*positional: Any, **named: Any) -> Any:
        arguments = parameters.bind(*positional, **named)
        arguments.apply_defaults()
        colors = declared(*positional, **named)
        for each in checks:
            each(arguments.arguments[tree_name], colors)
        return colors

    _wrappers[checked] = _Attached(inner.function, checks)
    return checked


def _tree_parameter(function: Any, parameters: Signature) -> str:
    """Name the parameter that takes the tree, or refuse a function that can have no contract."""
    refusal = f"coloring_contract cannot be attached to {getattr(function, '__name__', function)}"
    for name in RESERVED:
        if name in parameters.parameters:
            raise InputError(
                f"{refusal}: icontract reserves the name {name}; rename that parameter"
            )
    named = [
        parameter
        for parameter in parameters.parameters.values()
        if parameter.kind not in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
    ]
    for parameter in named:
        if _names_a_quadtree(parameter.annotation):
            return parameter.name
    hides_some = Parameter.VAR_POSITIONAL in (p.kind for p in parameters.parameters.values())
    for parameter in named:
        is_behind_hidden_ones = hides_some and parameter.kind == Parameter.KEYWORD_ONLY
        if parameter.name not in ("self", "cls") and not is_behind_hidden_ones:
            return parameter.name
    raise InputError(
        f"{refusal}: its signature {parameters} has no parameter for the tree. "
        "If another decorator hides the signature, let that one use functools.wraps"
    )


def _names_a_quadtree(annotation: object) -> bool:
    if isinstance(annotation, str):
        return annotation.strip("'\"").rpartition(".")[2] == Quadtree.__name__
    return annotation is Quadtree


def _postcondition(check: Check, tree_name: str) -> Callable[..., bool]:
    """Turn a check into a condition. icontract passes its arguments by their names."""

    def is_a_proper_coloring(**named: Any) -> bool:
        check(named[tree_name], named["result"])
        return True

    taken = [Parameter(name, Parameter.KEYWORD_ONLY) for name in (tree_name, "result")]
    vars(is_a_proper_coloring)["__signature__"] = Signature(taken)
    return is_a_proper_coloring


def _take_apart(function: Any) -> _Attached:
    """Find a function that does the same work, but shows no contracts.

    If it showed any, icontract would add ours to them, and so change the user's old function.
    """
    if not hasattr(function, "__postconditions__"):
        return _Attached(function, [])
    if function in _wrappers:
        return _wrappers[function]
    is_icontracts_wrapper = not hasattr(function.__wrapped__, "__postconditions__")
    if is_icontracts_wrapper:
        return _Attached(function.__wrapped__, [])

    @wraps(function, updated=())
    def behind_another_decorator(*positional: Any, **named: Any) -> Any:
        return function(*positional, **named)

    behind_another_decorator.__wrapped__ = unwrap(function)
    return _Attached(behind_another_decorator, [])


def _copy_contracts(old: Any, new: Any) -> None:
    new.__preconditions__ += [list(group) for group in getattr(old, "__preconditions__", [])]
    new.__postconditions__ += getattr(old, "__postconditions__", [])
    new.__postcondition_snapshots__ += getattr(old, "__postcondition_snapshots__", [])
