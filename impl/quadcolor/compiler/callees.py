"""Let compiled code call plain functions, at the least cost in compiling.

Numba's own `register_jitable` optimizes every callee and makes machine code for it, once for each
mix of integer widths, and then does it all again in each caller. Here a callee is only translated,
once, with 64-bit integers. It is optimized when it has been inlined into the outermost kernel.
"""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

from numba import types
from numba.core import compiler, registry
from numba.core.typing import templates
from numba.extending import lower_builtin

from quadcolor.compiler.makers import MAKERS
from quadcolor.compiler.pipeline import Pipeline

Function = Callable[..., Any]

_DEFAULTS = compiler.Flags().values()


class _Flags(compiler.Flags):  # type: ignore[misc]
    """Numba compares flags thousands of times, and asks for each one singly."""

    def values(self) -> dict[str, Any]:
        return {**_DEFAULTS, **self._values}


def _callees(function: Function) -> list[Function]:
    named = (function.__globals__.get(name) for name in function.__code__.co_names)
    return [MAKERS.get(callee, callee) for callee in named if inspect.isfunction(callee)]


def _makes_no_sequence(function: Function) -> bool:
    """Neither this function nor any that it calls returns a sequence."""
    returns = function.__annotations__.get("return", object)
    is_plain = returns in (int, bool, None, tuple[int, ...])
    return is_plain and all(map(_makes_no_sequence, _callees(function)))


@cache
def _translated(function: Function, arguments: tuple[Any, ...]) -> Any:
    flags = _Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.forceinline = flags.no_rewrites = True
    # Counting references to a Tree's six arrays at each step costs far more than the step.
    flags.nrt = not _makes_no_sequence(function)
    target = registry.cpu_target
    contexts = target.typing_context, target.target_context
    return compiler.compile_extra(*contexts, function, arguments, None, flags, {}, None, Pipeline)


@cache
def _make_callable(function: Function) -> None:
    body = MAKERS.get(function, function)
    register_callees(body)

    class Typing(templates.AbstractTemplate):  # type: ignore[misc]
        key = function

        def generic(self, arguments: Any, keywords: Any) -> Any:
            wide = (types.int64 if isinstance(a, types.Integer) else a for a in arguments)
            return _translated(body, tuple(map(types.unliteral, wide))).signature

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        callee = _translated(body, signature.args)
        context.add_linking_libs([callee.library])
        return context.call_internal(builder, callee.fndesc, signature, arguments)

    templates.infer_global(function, types.Function(Typing))
    lower_builtin(function, types.VarArg(types.Any))(lower)


def register_callees(function: Function) -> None:
    """Make all that this function calls known to Numba."""
    for name in function.__code__.co_names:
        if inspect.isfunction(callee := function.__globals__.get(name)):
            _make_callable(callee)
