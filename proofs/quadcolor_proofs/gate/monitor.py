"""Evaluate contracts strictly, in place of icontract's own wrappers.

Importing CrossHair silences those wrappers. They also take any true value for a pass, and skip
recursive calls. Here a contract must return a bool, and one that raises has failed.
"""

import inspect
import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from types import SimpleNamespace
from typing import Any

from quadcolor_proofs.gate.discovery import Contract, Subject
from quadcolor_proofs.tools.prover import assume


class BreachError(Exception):
    """A contract failed."""

    def __init__(self, subject: Subject, contract: Contract, how: str) -> None:
        super().__init__(f"{subject.name}: {contract.name} {how}")
        self.contract = contract


@cache
def parameter_names(function: Callable[..., Any]) -> tuple[str, ...]:
    """The names of a function's parameters."""
    return tuple(inspect.signature(function).parameters)


class Monitor:
    """Stands between the functions of a package, and checks and counts their contracts."""

    def __init__(self, package: str, subjects: Sequence[Subject]) -> None:
        self.stage = ""
        self.subjects = frozenset(subjects)
        self._callees: frozenset[Subject] = frozenset()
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
            for key, value in vars(module).items() if name.partition(".")[0] == package else ():
                if id(value) in stand_ins:
                    setattr(module, key, stand_ins[id(value)])

    def _stand_in(self, subject: Subject) -> Callable[..., Any]:
        def stand_in(*positional: Any, **named: Any) -> Any:
            if self._in_a_condition or subject not in self._callees:
                return subject.function(*positional, **named)
            return self._call(subject, positional, named, is_callee=True)

        return stand_in

    def call(
        self, subject: Subject, arguments: dict[str, Any], callees: frozenset[Subject]
    ) -> None:
        """Check a call, and its calls of `callees`. An unmet precondition excludes it."""
        self._callees = callees
        try:
            self._call(subject, (), arguments, is_callee=False)
        finally:
            self._callees = frozenset()

    def _call(
        self, subject: Subject, positional: Sequence[Any], named: dict[str, Any], is_callee: bool
    ) -> Any:
        with self.around_conditions():
            values = dict(self._defaults[subject])
            values.update(zip(list(values), positional, strict=False), **named)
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
