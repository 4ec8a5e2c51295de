"""Evaluate contracts strictly, in place of icontract's own wrappers.

Importing CrossHair silences those wrappers. They also take any true value for a pass, and skip
recursive calls. Here a contract must return a bool, and one that raises has failed.
"""

import inspect
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache, wraps
from types import ModuleType, SimpleNamespace
from typing import Any

from quadcolor_proofs.contract_check.discovery import Contract, Subject
from quadcolor_proofs.tools.prover import assume


class BreachError(Exception):
    """A contract failed."""

    def __init__(self, subject: Subject, contract: Contract, how: str) -> None:
        super().__init__(f"{subject.name}: {contract.name} {how}")
        self.contract = contract


@cache
def parameter_names(function: Callable[..., Any]) -> tuple[str, ...]:
    """List the names of a function's parameters."""
    return tuple(inspect.signature(function).parameters)


def _replace_in(module: ModuleType, stand_ins: dict[int, Callable[..., Any]]) -> None:
    """Rebind each name of a module whose value has a stand-in, which is found by its id."""
    for name, value in vars(module).items():
        if id(value) in stand_ins:
            setattr(module, name, stand_ins[id(value)])


class Monitor:
    """Stands between the functions of a package, and checks and counts their contracts."""

    def __init__(self, package: str, subjects: Sequence[Subject]) -> None:
        self.stage = ""
        self.subjects = frozenset(subjects)
        self._callees: frozenset[Subject] = frozenset()
        self._guarded: frozenset[Subject] = frozenset()
        self.around_conditions: Callable[[], AbstractContextManager[Any]] = nullcontext
        self._in_a_condition = False
        self._defaults = {
            subject: {
                name: parameter.default
                for name, parameter in inspect.signature(subject.function).parameters.items()
            }
            for subject in subjects
        }
        self._names = {
            function: parameter_names(function)
            for s in subjects
            for function in (*(c.condition for c in s.contracts), *(n.capture for n in s.snapshots))
        }
        stand_ins = {id(subject.checker): self._stand_in(subject) for subject in subjects}
        for name, module in list(sys.modules.items()):
            if name.partition(".")[0] == package:
                _replace_in(module, stand_ins)

    def _stand_in(self, subject: Subject) -> Callable[..., Any]:
        order = list(self._defaults[subject])
        preconditions = [
            (contract, [order.index(name) for name in self._names[contract.condition]])
            for contract in subject.contracts
            if contract.is_precondition
        ]

        @wraps(subject.function)
        def stand_in(*positional: Any, **named: Any) -> Any:
            if self._in_a_condition:
                return subject.function(*positional, **named)
            if subject in self._callees:
                return self._call(subject, positional, named, is_callee=True)
            if preconditions and subject in self._guarded:
                values = positional  # as they are in the millions of calls of a large run
                if len(positional) != len(order):
                    values = tuple(self._bound(subject, positional, named).values())
                for contract, places in preconditions:
                    if contract.condition(*[values[k] for k in places]) is not True:
                        raise BreachError(subject, contract, "is not met by a caller")
            return subject.function(*positional, **named)

        return stand_in

    @contextmanager
    def watching(self, callees: frozenset[Subject], guarded: frozenset[Subject]) -> Iterator[None]:
        """Check all the contracts of calls of `callees`, and the preconditions of `guarded`."""
        self._callees = callees
        self._guarded = guarded
        try:
            yield
        finally:
            self._callees = self._guarded = frozenset()

    def call(
        self, subject: Subject, arguments: dict[str, Any], callees: frozenset[Subject]
    ) -> None:
        """Check a call, its calls of `callees`, and the preconditions of every call that it makes.

        A precondition of its own that is not met excludes it.
        """
        with self.watching(callees, self.subjects):
            self._call(subject, (), arguments, is_callee=False)

    def _bound(
        self, subject: Subject, positional: Sequence[Any], named: dict[str, Any]
    ) -> dict[str, Any]:
        values = dict(self._defaults[subject])
        values.update(zip(list(values), positional, strict=False), **named)
        return values

    def _call(
        self, subject: Subject, positional: Sequence[Any], named: dict[str, Any], is_callee: bool
    ) -> Any:
        with self.around_conditions():
            values = self._bound(subject, positional, named)
            for contract in subject.contracts:
                if contract.is_precondition and not self._holds(subject, contract, values):
                    assume(is_callee)
                    raise BreachError(subject, contract, "is not met by a caller")
            old = {shot.name: self._apply(shot.capture, values) for shot in subject.snapshots}
        result = subject.function(*positional, **named)
        with self.around_conditions():
            values.update(result=result, OLD=SimpleNamespace(**old))
            for contract in subject.contracts:
                if not contract.is_precondition and not self._holds(subject, contract, values):
                    raise BreachError(subject, contract, "does not hold")
                contract.evaluations[self.stage] = contract.evaluations.get(self.stage, 0) + 1
        return result

    def _apply(self, function: Callable[..., Any], values: dict[str, Any]) -> Any:
        self._in_a_condition = True
        try:
            return function(*[values[name] for name in self._names[function]])
        finally:
            self._in_a_condition = False

    def _holds(self, subject: Subject, contract: Contract, values: dict[str, Any]) -> bool:
        try:
            verdict = self._apply(contract.condition, values)
        except Exception as error:
            raise BreachError(subject, contract, f"raises {error!r}") from None
        if not isinstance(verdict, bool):
            raise BreachError(subject, contract, f"returns {type(verdict).__name__}, not bool")
        return verdict
