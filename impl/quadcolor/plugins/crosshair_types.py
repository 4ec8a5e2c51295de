"""Let CrossHair make valid meshes, trees, graphs and degree lists, and run quadcolor on them.

A symbolic boolean decides each split, so the solver explores trees of every shape and size. Once
a path has decided its tree, every value is a plain one.
"""

import sys
from collections.abc import Callable
from functools import partial
from inspect import unwrap
from itertools import chain
from typing import Any

import icontract
from crosshair import NoTracing, SymbolicFactory, deep_realize, register_patch, register_type
from crosshair.statespace import context_statespace

from quadcolor.algorithms.paper.contracts import has_a_list, is_a_vertex
from quadcolor.plugins.values import MAKERS, decided_rows
from quadcolor.quadtree import Quadtree, as_a_call
from quadcolor.running import engine
from quadcolor_spec.squares import Square

ALGORITHMS = "quadcolor.algorithms."
RANGES = {is_a_vertex, has_a_list}  # these stay symbolic, so that the solver picks a valid number


def decide(chance: float) -> bool:
    """Fork the path on a new symbolic boolean. Tracing must be off."""
    return bool(context_statespace().smt_fork(desc="decision", probability_true=chance))


def _make(kind: type, factory: SymbolicFactory) -> Any:
    rows = decided_rows(decide)
    return MAKERS[kind](rows[::-1] if decide(0.3) else rows, decide)


def _interpreted(work: int, kernel: Callable[..., Any], *arguments: Any) -> Any:
    """Compiling is a side effect, which CrossHair forbids."""
    with NoTracing():
        return engine.interpret(kernel, *deep_realize(arguments))


def _as_a_call(tree: Quadtree) -> str:
    """Show a tree as a call, in a counterexample or in a test that CrossHair writes."""
    repr(Quadtree)  # CrossHair notes each class that is shown, and its tests import those
    with NoTracing():
        return as_a_call(tree)


def _square_as_a_call(square: Square) -> str:
    """Show a square as Python does, and have its class imported in the same way."""
    repr(Square)
    return f"Square(level={square.level!r}, x={square.x!r}, y={square.y!r})"


def _is_plain(value: object) -> bool:
    if type(value) is list or isinstance(value, tuple):
        return all(map(_is_plain, value))
    return type(value) in (int, bool, type(None))


def _kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """A kernel that is called runs without its contracts, and untraced if nothing is symbolic.

    CrossHair would drop in silence each path on which a callee's contract fails. A fault in a step
    would then never show in its caller.
    """

    def call(*arguments: Any) -> Any:
        with NoTracing():
            if _is_plain(arguments):
                return function(*arguments)
        return function(*arguments)

    return call


def _condition(function: Callable[..., Any]) -> Callable[..., Any]:
    """A condition on a tree, a graph or lists runs untraced. One on integers stays symbolic."""

    def call(*positional: Any, **named: Any) -> Any:
        with NoTracing():
            if any(type(value) in MAKERS for value in named.values()):
                return function(*positional, **deep_realize(named))
        return function(*positional, **named)

    return call


def _kernels() -> set[Any]:
    modules = [module for name, module in sys.modules.items() if name.startswith(ALGORITHMS)]
    values = (value for module in modules for value in vars(module).values())
    return {value for value in values if hasattr(value, "__postconditions__")}


for _kind in MAKERS:
    register_type(_kind, partial(_make, _kind))
_contracts = (c for k in _kernels() for c in chain(*k.__preconditions__, k.__postconditions__))
for _function in {contract.condition for contract in _contracts} - RANGES:
    register_patch(_function, _condition(_function))
for _function in _kernels():
    register_patch(_function, _kernel(unwrap(_function)))
register_patch(engine.run, _interpreted)
register_patch(Quadtree.__repr__, _as_a_call)
register_patch(Square.__repr__, _square_as_a_call)

# icontract makes its set of calls in progress at its first call. Made under tracing, that would be
# a symbolic set, which grows with each call until it overflows the stack.
icontract.ensure(lambda: True, enabled=True)(lambda: None)()
