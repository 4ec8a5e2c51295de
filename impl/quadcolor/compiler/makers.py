"""What `filled`, `blank` and `blank_wide` mean in compiled code."""

import mmap
from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from quadcolor.algorithms import flat

HUGE_PAGES = getattr(mmap, "MADV_HUGEPAGE", 0)  # on Linux only
HUGE_FROM, PAGE = 2**21, mmap.PAGESIZE

if HUGE_PAGES:
    _madvise = numba.types.ExternalFunction(
        "madvise", numba.intc(numba.intp, numba.intp, numba.intc)
    )

    def _advise(address: int, size: int) -> None:
        """NumPy asks for huge pages for a large array, and Numba does not. It saves 15%."""
        if size >= HUGE_FROM:
            _madvise((address + PAGE - 1) // PAGE * PAGE, size - PAGE, HUGE_PAGES)

else:  # where there may be no such symbol to link

    def _advise(address: int, size: int) -> None:
        pass


def _blank(length: int) -> Any:
    array = np.empty(length, np.int32)
    _advise(array.ctypes.data, array.nbytes)
    return array


def _blank_wide(length: int) -> Any:
    array = np.empty(length, np.int64)
    _advise(array.ctypes.data, array.nbytes)
    return array


def _filled(length: int, value: int) -> Any:
    array = _blank(length)
    for k in range(length):
        array[k] = value
    return array


MAKERS: dict[Callable[..., Any], Callable[..., Any]] = {
    flat.filled: _filled,
    flat.blank: _blank,
    flat.blank_wide: _blank_wide,
}
