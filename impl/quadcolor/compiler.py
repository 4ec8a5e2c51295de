"""Compile the algorithms with Numba. Nothing else imports it, and small meshes never get here."""

import hashlib
import inspect
import mmap
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.extending import overload, register_jitable

from quadcolor.algorithms import flat

Function = Callable[..., Any]

HUGE_PAGES = getattr(mmap, "MADV_HUGEPAGE", 0)  # on Linux only
HUGE_FROM, PAGE = 2**23, mmap.PAGESIZE
if HUGE_PAGES:
    _madvise = numba.types.ExternalFunction(
        "madvise", numba.intc(numba.intp, numba.intp, numba.intc)
    )
else:  # where there may be no such symbol to link
    _madvise = register_jitable(lambda start, length, advice: 0)


def _empty(length: int, dtype: Any) -> Any:
    """NumPy asks for huge pages for a large array, and Numba does not. It saves 15% of the time."""
    array = np.empty(length, dtype)
    if array.nbytes >= HUGE_FROM:
        start = (numba.intp(array.ctypes.data) + PAGE - 1) // PAGE * PAGE
        _madvise(start, array.nbytes - PAGE, HUGE_PAGES)
    return array


def _full(length: int, value: int) -> Any:
    array = _empty(length, np.int32)
    array[:] = value
    return array


register_jitable(_empty)
register_jitable(_full)

# What each of the three list makers means in compiled code.
ARRAY_MAKERS: dict[Function, Function] = {
    flat.filled: lambda length, value: lambda length, value: _full(length, value),
    flat.blank: lambda length: lambda length: _empty(length, np.int32),
    flat.blank_wide: lambda length: lambda length: _empty(length, np.int64),
}


def _callees(function: Function) -> list[Function]:
    named = (function.__globals__.get(name) for name in function.__code__.co_names)
    return [callee for callee in named if inspect.isfunction(callee)]


def _makes_no_sequence(function: Function) -> bool:
    """Neither this function nor any that it calls returns a sequence."""
    returns = function.__annotations__["return"]
    return returns in (int, bool, None) and all(map(_makes_no_sequence, _callees(function)))


@cache
def _register(function: Function) -> None:
    """Let compiled code call this function, and all that it calls."""
    for callee in _callees(function):
        _register(callee)
    if function in ARRAY_MAKERS:
        overload(function, strict=False)(ARRAY_MAKERS[function])
    elif _makes_no_sequence(function):
        # Counting references to a Tree's six arrays at each step costs far more than the step.
        register_jitable(forceinline=True, _nrt=False)(function)
    else:
        register_jitable(forceinline=True)(function)


def _source_hash(algorithm: Function) -> str:
    helpers = sorted(Path(flat.__file__).parent.glob("*.py"))
    files = [Path(__file__), Path(inspect.getfile(algorithm)), *helpers]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


@cache
def compiled(algorithm: Function) -> Function:
    """The algorithm as machine code, from the cache on disk if it is there."""
    _register(algorithm)
    source_hash = _source_hash(algorithm)

    def entry(*arguments: Any) -> Any:
        # Numba's cache misses an edit to a callee in another file, but not to a captured value.
        source_hash  # noqa: B018
        return algorithm(*arguments)

    entry.__qualname__ = algorithm.__name__  # one cache file each
    machine_code: Function
    try:
        machine_code = numba.njit(entry, cache=True, nogil=True)
    except RuntimeError:  # no folder for the cache can be written
        machine_code = numba.njit(entry, nogil=True)
    return machine_code
