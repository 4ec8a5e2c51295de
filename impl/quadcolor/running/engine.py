"""Choose how a kernel runs. Either way it takes and gives arrays, and changes no argument."""

import logging
import os
import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from quadcolor import contracts
from quadcolor.compiler.c.library import ENTRIES
from quadcolor.compiler.types import Record, Sequence, Type
from quadcolor.errors import CheckError, holding_notices
from quadcolor.running import building
from quadcolor.running.calling import Library, as_array, signature_of
from quadcolor.running.fingerprint import Fingerprint

# Work is counted in the squares of an ordinary mesh that would take as long. Interpreting so many
# takes about as long as compiling does, so the compiler is called once they have added up.
COMPILE_FROM = 80_000


class _Engine:
    """Keeps the compiled library of this process, and decides when it is worth making one."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.is_quiet = False
        self._start_afresh(None)

    def _start_afresh(self, kernels: Fingerprint | None) -> None:
        self.kernels = kernels
        self.library: Library | None = None
        self.work = 0
        self.has_looked_in_the_cache = False
        self.has_failed = False

    def library_for(self, work: int) -> Library | None:
        """Count this much more work. Give the library, or None if the work is to be interpreted."""
        kernels = self.kernels
        if kernels is None or not kernels.is_current():  # a kernel or a constant may be rebound
            kernels = Fingerprint(ENTRIES)
            self._start_afresh(kernels)
        self.work += work
        may_compile = self.work >= COMPILE_FROM and not self.has_failed
        if self.library is None and (may_compile or not self.has_looked_in_the_cache):
            self._load(kernels, may_compile)
        return self.library

    def _load(self, kernels: Fingerprint, may_compile: bool) -> None:
        self.has_looked_in_the_cache = True
        with holding_notices() as notices:
            try:
                self.library = building.load(kernels, may_compile)
            except building.NotBuiltError as error:
                self.has_failed |= may_compile
                notices.append(f"the kernels run in plain Python, many times slower: {error}")
        if notices and may_compile and not self.is_quiet:
            self.is_quiet = True
            logging.getLogger("quadcolor").warning(notices[0])  # even inside a trial run


_engine = _Engine()
if hasattr(os, "register_at_fork"):  # another thread may hold the lock
    os.register_at_fork(after_in_child=lambda: setattr(_engine, "lock", threading.Lock()))


def keep_quiet() -> None:
    """Give no notice in this process, since its parent will."""
    _engine.is_quiet = True


def _converted(value: Any, value_type: Type, convert: Callable[[Any, Sequence], Any]) -> Any:
    """Apply `convert` to each sequence in a value, and leave the rest as it is."""
    if isinstance(value_type, Sequence):
        return convert(value, value_type)
    if isinstance(value_type, Record):
        fields = zip(value, value_type.fields, strict=True)
        return value_type.python_class(
            *(_converted(field, field_type, convert) for field, (_, field_type) in fields)
        )
    return value


def _as_list(values: Any, _: Sequence) -> Any:
    return np.asarray(values).tolist()


def interpret(kernel: Callable[..., Any], *arguments: Any) -> Any:
    """Run any kernel as the Python that it is."""
    signature = signature_of(kernel)
    given = [
        _converted(value, value_type, _as_list)
        for value, value_type in zip(arguments, signature.parameters, strict=True)
    ]
    try:
        return _converted(kernel(*given), signature.result, as_array)
    except (IndexError, ArithmeticError, ValueError) as error:  # which the C would have found too
        raise CheckError(f"a kernel went out of range: {error}") from error


def run(work: int, kernel: Callable[..., Any], *arguments: Any) -> Any:
    """Run one of the entries, compiled if that is worth it. Contracts cannot be compiled."""
    with _engine.lock:
        library = None if contracts.ENABLED else _engine.library_for(work)
    return library.call(kernel, *arguments) if library else interpret(kernel, *arguments)
