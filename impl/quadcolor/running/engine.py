"""Choose how a kernel runs. Either way it takes and gives arrays, and changes no argument."""

import logging
import os
import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from quadcolor import contracts
from quadcolor.compiler.c.library import ENTRIES
from quadcolor.compiler.typed import BITS, fields_of
from quadcolor.errors import CheckError, holding_notices
from quadcolor.running import building
from quadcolor.running.calling import Library, as_array
from quadcolor.running.loaded import Loaded

# Work is counted in the squares of an ordinary mesh that would take as long. Interpreting so many
# takes about as long as compiling does, so the compiler is called once they have added up.
COMPILE_FROM = 80_000


class _Engine:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.library: Library | None = None
        self.loaded: Loaded | None = None
        self.work = 0
        self.has_looked = self.has_failed = self.is_quiet = False

    def library_for(self, work: int) -> Library | None:
        if not (self.loaded and self.loaded.is_current()):  # a kernel or a constant may be rebound
            self.loaded, self.library, self.work = Loaded(ENTRIES), None, 0
            self.has_looked = self.has_failed = False
        self.work += work
        may_compile = self.work >= COMPILE_FROM and not self.has_failed
        if self.library is None and (may_compile or not self.has_looked):
            self.has_looked = True
            with holding_notices() as said:
                try:
                    self.library = building.load(self.loaded, may_compile)
                except building.NotBuiltError as error:
                    self.has_failed |= may_compile
                    said.append(f"the kernels run in plain Python, many times slower: {error}")
            if said and may_compile and not self.is_quiet:
                self.is_quiet = True
                logging.getLogger("quadcolor").warning(said[0])  # even inside a trial run
        return self.library


_engine = _Engine()
if hasattr(os, "register_at_fork"):  # another thread may hold the lock
    os.register_at_fork(after_in_child=lambda: setattr(_engine, "lock", threading.Lock()))


def keep_quiet() -> None:
    """Give no notice in this process, since its parent will."""
    _engine.is_quiet = True


def _converted(value: Any, kind: Any, convert: Callable[[Any, Any], Any]) -> Any:
    if fields := fields_of(kind):
        return kind(
            *(_converted(*each, convert) for each in zip(value, fields.values(), strict=True))
        )
    return convert(value, kind) if kind in BITS else value


def interpret(kernel: Callable[..., Any], *arguments: Any) -> Any:
    """Run any kernel as the Python that it is."""
    *kinds, result = kernel.__annotations__.values()
    given = [
        _converted(value, kind, lambda cells, _: np.asarray(cells).tolist())
        for value, kind in zip(arguments, kinds, strict=True)
    ]
    try:
        return _converted(kernel(*given), result, as_array)
    except (IndexError, ArithmeticError, ValueError) as error:  # which the C would have found too
        raise CheckError(f"a kernel went out of range: {error}") from error


def run(work: int, kernel: Callable[..., Any], *arguments: Any) -> Any:
    """Run one of the entries, compiled if that is worth it. Contracts cannot be compiled."""
    with _engine.lock:
        library = None if contracts.ENABLED else _engine.library_for(work)
    return library.call(kernel, *arguments) if library else interpret(kernel, *arguments)
