"""Which functions call which, and so which kernels neither a contract nor a proof speaks for."""

import importlib
import inspect
import pkgutil
from collections.abc import Callable, Iterable, Iterator
from types import CodeType, ModuleType
from typing import Any

from quadcolor import algorithms
from quadcolor.compiler.parse_expressions import MAKERS
from quadcolor_proofs.coq.project import KERNELS


def label(function: Callable[..., Any]) -> str:
    """Name a function as the report does: by the last name of its module, and then its own."""
    return f"{function.__module__.rpartition('.')[2]}.{function.__name__}"


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names(inner)


def _callees(function: Any) -> Iterator[Any]:
    names = list(_names(function.__code__))
    for found in map(function.__globals__.get, names):
        members = map(vars(found).get, names) if isinstance(found, ModuleType) else [found]
        yield from filter(inspect.isfunction, members)


def reached_from(roots: Iterable[Callable[..., Any]], package: str = "quadcolor") -> set[str]:
    """Name these functions, and all those in the package that they may call."""
    seen = set()
    waiting = list(roots)
    while waiting:
        function = inspect.unwrap(waiting.pop())
        if function not in seen and function.__module__.startswith(package):
            seen.add(function)
            waiting += _callees(function)
    return set(map(label, seen))


def all_kernels() -> set[str]:
    """Name every function in the folder of algorithms, but for the contracts."""
    found = pkgutil.walk_packages(algorithms.__path__, f"{algorithms.__name__}.")
    return {
        label(value)
        for module in (importlib.import_module(each.name) for each in found)
        if not module.__name__.endswith((".contracts", ".meaning"))
        for value in vars(module).values()
        if inspect.isfunction(value) and value.__module__ == module.__name__
    } - {label(maker) for maker in MAKERS}  # those are part of the subset's meaning


def unguarded(under_contract: Iterable[str]) -> list[str]:
    """Name the kernels that have no contract, and that no theorem reaches."""
    return sorted(all_kernels() - reached_from(KERNELS) - set(under_contract))
