"""What some kernels are, as they are loaded: their code, their types, and all that they name.

Finding this out takes a hundredth of the time that printing them does.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from operator import attrgetter
from types import CodeType, FunctionType, ModuleType
from typing import Any

from quadcolor.compiler.source import without_contracts
from quadcolor.compiler.typed import fields_of


class Loaded:
    """`digest` differs wherever the kernels' C could."""

    def __init__(self, roots: Iterable[Any]) -> None:
        self.roots = tuple(roots)
        self._numbers: dict[FunctionType, int] = {}
        self._spaces: dict[int, dict[str, Any]] = {}
        self._found = defaultdict[int, dict[str, Any]](dict)
        described = [self._described(without_contracts(root)) for root in self.roots]
        self.digest = hashlib.sha256(repr(described).encode()).hexdigest()
        self._codes = [function.__code__ for function in self._numbers]
        self._bound = [
            (self._spaces[key].get, [*found], [*found.values()])
            for key, found in self._found.items()
        ]

    def is_current(self) -> bool:
        """No name has been bound anew since."""
        return [*map(attrgetter("__code__"), self._numbers)] == self._codes and all(
            [*map(get, names)] == values for get, names, values in self._bound
        )

    def _looked_up(self, space: dict[str, Any], names: tuple[str, ...]) -> list[Any]:
        described = []
        for name in (name for name in names if name in space):
            self._spaces[id(space)], self._found[id(space)][name] = space, space[name]
            is_module = isinstance(value := space[name], ModuleType)
            others = tuple(other for other in names if other != name)
            inner = self._looked_up(vars(value), others) if is_module else None
            described.append((name, inner or self._described(without_contracts(value))))
        return described

    def _described(self, value: Any) -> Any:
        if isinstance(value, CodeType):
            constants = [*map(self._described, value.co_consts)]
            return value.co_name, value.co_code, value.co_names, value.co_varnames, constants
        if not isinstance(value, FunctionType):
            fields = fields_of(value) if isinstance(value, type) else {}
            return repr(value), [(name, self._described(kind)) for name, kind in fields.items()]
        if value in self._numbers:
            return self._numbers[value]
        self._numbers[value] = len(self._numbers)
        named = self._looked_up(value.__globals__, value.__code__.co_names)
        return [*map(self._described, (value.__code__, *value.__annotations__.values())), named]
