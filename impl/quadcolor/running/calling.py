"""Call the compiled kernels through ctypes. Only values are converted here.

Arguments and results pass as 64-bit words, in the way that `compiler/c/python_entries.py` says.
"""

import ctypes
import os
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, assert_never

import numpy as np

from quadcolor.compiler import types
from quadcolor.compiler.c.python_entries import MOST_WORDS
from quadcolor.compiler.types import Type
from quadcolor.errors import CheckError
from quadcolor.integers import Array

FAULT = 1  # these two are as runtime.c numbers them
NO_MEMORY = 3
DTYPES: dict[int, np.dtype[Any]] = {32: np.dtype(np.int32), 64: np.dtype(np.int64)}  # by bits


class Signature(NamedTuple):
    """The types that a kernel takes and gives."""

    parameters: list[Type]
    result: Type


@cache
def signature_of(kernel: Callable[..., Any]) -> Signature:
    """Read the types from the annotations of a kernel that has a result."""
    declared = []
    for name, annotation in kernel.__annotations__.items():
        its_type = types.type_named(annotation)
        if its_type is None:
            raise TypeError(f"{kernel.__name__}: the type of {name} is outside the subset")
        declared.append(its_type)
    *parameters, result = declared
    return Signature(parameters, result)


def as_array(values: Any, sequence: types.Sequence) -> Array:
    """Give a sequence as an array of the width that it is declared with, or refuse to lose bits."""
    dtype = DTYPES[sequence.bits]
    given = values if isinstance(values, np.ndarray) else np.array(values, np.int64)
    if given.dtype == dtype and given.flags.c_contiguous and given.flags.aligned:
        return given
    array = given.astype(dtype, "C")
    if not np.array_equal(array, given):
        raise OverflowError(f"a value does not fit {sequence.bits} bits")
    return array


class _Allocation:
    """Memory that a kernel has allocated. It is freed with the last array that shows it."""

    def __init__(self, address: int, free: Callable[[int], None]) -> None:
        self.address = address
        self.free = free

    def __del__(self) -> None:
        self.free(self.address)


class _View:
    """Lets NumPy make an array of some memory, and keeps the owner of that memory alive."""

    def __init__(self, address: int, length: int, bits: int, owner: object) -> None:
        self.owner = owner
        self.__array_interface__ = {
            "data": (address, False),
            "shape": (length,),
            "typestr": DTYPES[bits].str,
            "version": 3,
        }


class _Exchange:
    """Converts the arguments and the result of one call.

    A result may lie in an argument's memory, or in the same memory as another result. So the owner
    of each address is remembered, and only what the kernel has allocated is ever freed, once.
    """

    def __init__(self, free: Callable[[int], None]) -> None:
        self._free = free
        self._owners: dict[int, object] = {}

    def to_words(self, value: Any, value_type: Type) -> list[int]:
        match value_type:
            case types.Int() | types.Bool():
                return [int(np.int64(value))]
            case types.Sequence():
                array = as_array(value, value_type)
                address = array.ctypes.data
                self._owners[address] = array, self._owners.get(address)
                return [address, len(array)]
            case types.Record(fields=fields):
                words = []
                for field, (_, field_type) in zip(value, fields, strict=True):
                    words += self.to_words(field, field_type)
                return words
            case types.Few():
                raise TypeError("a tuple cannot pass from Python to C")
        assert_never(value_type)

    def from_words(self, words: Iterator[int], value_type: Type) -> Any:
        match value_type:
            case types.Int():
                return next(words)
            case types.Bool():
                return bool(next(words))
            case types.Sequence(bits):
                address = next(words)
                length = next(words)
                if address not in self._owners:
                    self._owners[address] = _Allocation(address, self._free)
                return np.asarray(_View(address, length, bits, self._owners[address]))
            case types.Record(fields=fields, python_class=record):
                return record(*[self.from_words(words, field_type) for _, field_type in fields])
            case types.Few():
                raise TypeError("a tuple cannot pass from C to Python")
        assert_never(value_type)


class Library:
    """The machine code of some kernels."""

    def __init__(self, path: Path) -> None:
        self._code = ctypes.CDLL(str(path))
        try:
            self._free = self._code.quadcolor_free_cells
            huge_pages = ctypes.c_int.in_dll(self._code, "quadcolor_wants_huge_pages")
        except (AttributeError, ValueError) as error:
            raise OSError(error) from None
        self._free.argtypes = [ctypes.c_void_p]
        self._free.restype = None
        huge_pages.value = os.environ.get("NUMPY_MADVISE_HUGEPAGE", "").strip() != "0"

    def call(self, kernel: Callable[..., Any], *arguments: Any) -> Any:
        """Run a kernel, and give its result. An array in that may share an argument's memory."""
        signature = signature_of(kernel)
        exchange = _Exchange(self._free)
        given = []
        for value, value_type in zip(arguments, signature.parameters, strict=True):
            given += exchange.to_words(value, value_type)
        words = (ctypes.c_int64 * MOST_WORDS)(*given)
        status = getattr(self._code, f"enter_{kernel.__name__}")(words)
        if status == NO_MEMORY:
            raise MemoryError
        if status == FAULT:
            raise CheckError("a kernel went out of range, at an index, a store or an operand")
        return exchange.from_words(iter(words), signature.result)
