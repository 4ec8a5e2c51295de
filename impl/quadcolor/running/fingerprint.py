"""A fingerprint of kernels as they are loaded: their code, their types, and all that they name.

It keys the cache of compiled code. It takes a hundredth of the time that printing the C does.
"""

import hashlib
from collections.abc import Iterable
from operator import attrgetter
from types import CodeType, FunctionType, ModuleType
from typing import Any

from quadcolor.compiler.source import record_fields, without_contracts


class _Bindings:
    """The names that were looked up in one module, and what each was bound to then."""

    def __init__(self, space: dict[str, Any]) -> None:
        self.space = space
        self.found: dict[str, Any] = {}

    def are_unchanged(self) -> bool:
        return list(map(self.space.get, self.found)) == list(self.found.values())


class Fingerprint:
    """The kernels `roots`, with a `digest` that differs wherever their C could differ."""

    def __init__(self, roots: Iterable[Any]) -> None:
        self.roots = tuple(roots)
        self._numbers: dict[FunctionType, int] = {}  # of each function, in the order of meeting
        self._bindings: dict[int, _Bindings] = {}  # by the id of each module's dict
        described = [self._describe(without_contracts(root)) for root in self.roots]
        self.digest = hashlib.sha256(repr(described).encode()).hexdigest()
        self._codes = self._current_codes()

    def is_current(self) -> bool:
        """Tell whether every function and every name is still what it was."""
        if self._current_codes() != self._codes:
            return False
        return all(bindings.are_unchanged() for bindings in self._bindings.values())

    def _current_codes(self) -> list[CodeType]:
        return list(map(attrgetter("__code__"), self._numbers))

    def _describe(self, value: Any) -> Any:
        """Turn a value into plain data, with all that it leads to."""
        if isinstance(value, CodeType):
            constants = [self._describe(constant) for constant in value.co_consts]
            return value.co_name, value.co_code, value.co_names, value.co_varnames, constants
        if isinstance(value, FunctionType):
            return self._describe_function(value)
        fields = record_fields(value).items()
        return repr(value), [(name, self._describe(annotation)) for name, annotation in fields]

    def _describe_function(self, function: FunctionType) -> Any:
        if function in self._numbers:
            return self._numbers[function]
        self._numbers[function] = len(self._numbers)
        globals_named = self._look_up(function.__globals__, function.__code__.co_names)
        annotations = [self._describe(each) for each in function.__annotations__.values()]
        return self._describe(function.__code__), annotations, globals_named

    def _look_up(self, space: dict[str, Any], names: tuple[str, ...]) -> list[Any]:
        """Describe what these names mean in a module, and in each module that one of them names."""
        described = []
        for name in names:
            if name not in space:
                continue
            value = space[name]
            self._bindings.setdefault(id(space), _Bindings(space)).found[name] = value
            members = []
            if isinstance(value, ModuleType):
                others = tuple(other for other in names if other != name)
                members = self._look_up(vars(value), others)
            described.append((name, members or self._describe(without_contracts(value))))
        return described
