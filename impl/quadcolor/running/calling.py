"""Call the compiled kernels through ctypes. Only values are converted here.

Arguments and results pass as 64-bit words: one for a number, and an address and a length for a
sequence.
"""

import ctypes
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from quadcolor.compiler.c.library import Printed
from quadcolor.compiler.typed import BITS, FEW, fields_of
from quadcolor.errors import CheckError
from quadcolor.integers import Array

PROLOG = Path(__file__).with_name("python.c").read_text("utf-8")
ENTRANCE = """
static void enter_{name}_work(Run *run, void *data) {{
    int64_t *in = data, *out = data;
    {declarations}
    {type} result = {call};
    {results}
}}
QUADCOLOR_EXPORT int enter_{name}(int64_t *words) {{
    return quadcolor_enter(enter_{name}_work, words);
}}
"""
FAULT, NO_MEMORY, MOST_WORDS = 1, 3, 64
DTYPES = {kind: np.dtype(f"int{bits}") for kind, bits in BITS.items()}


def entrances(printed: Printed) -> str:
    """C that includes the library, and has a function for each root that Python can call."""
    printer, texts = printed.printer, [PROLOG]

    def words(path: str, kind: Any) -> list[tuple[str, str]]:
        """Each with the cast that it takes on the way in."""
        if kind in BITS:
            return [(f"{path}.cell", "(void *)(intptr_t)"), (f"{path}.length", "")]
        fields = fields_of(kind).items()
        inner = (words(f"{path}.{printer.names.of_field(name)}", each) for name, each in fields)
        return [word for each in inner for word in each] or [(path, "")]

    for kernel in printed.roots:
        given = {f"tmp{k}": parameter.type for k, parameter in enumerate(kernel.parameters)}
        into = [word for name, kind in given.items() for word in words(name, kind)]
        back = words("result", kernel.type)
        assert max(len(into), len(back)) <= MOST_WORDS and FEW not in (kernel.type, *given.values())
        lines = [f"{printer.type(kind)} {name};" for name, kind in given.items()]
        lines += [f"{path} = {cast}*in++;" for path, cast in into]
        results = (f"*out++ = {'(intptr_t)' * bool(cast)}{path};" for path, cast in back)
        texts.append(
            ENTRANCE.format(
                name=kernel.name, declarations=" ".join(lines), type=printer.type(kernel.type),
                call=printer.call(kernel, given), results=" ".join(results),
            )
        )  # fmt: skip
    return "".join(texts)


def as_array(values: Any, kind: Any) -> Array:
    """A sequence of this width. A cast that would lose bits is refused."""
    given = values if isinstance(values, np.ndarray) else np.array(values, np.int64)
    if given.dtype == DTYPES[kind] and given.flags.c_contiguous and given.flags.aligned:
        return given
    if not np.array_equal(array := given.astype(DTYPES[kind], "C"), given):
        raise OverflowError(f"a value does not fit {BITS[kind]} bits")
    return array


def _pack(value: Any, kind: Any, words: list[int], arrays: dict[int, Any]) -> None:
    if kind is int or kind is bool:
        words.append(int(np.int64(value)))
    elif kind in BITS:
        array = as_array(value, kind)
        words += (address := array.ctypes.data), len(array)
        arrays[address] = array, arrays.get(address)
    else:
        for field, its_kind in zip(value, fields_of(kind).values(), strict=True):
            _pack(field, its_kind, words, arrays)


class _Allocation:
    """It is freed with the last array that shows it."""

    def __init__(self, address: int, free: Callable[[int], None]) -> None:
        self.address, self.free = address, free

    def __del__(self) -> None:
        self.free(self.address)


class _View:
    def __init__(self, address: int, length: int, kind: Any, owner: object) -> None:
        self.owner = owner
        self.__array_interface__ = {
            "data": (address, False), "shape": (length,), "typestr": DTYPES[kind].str, "version": 3,
        }  # fmt: skip


class Library:
    """The machine code of some kernels."""

    def __init__(self, path: Path) -> None:
        self._code = ctypes.CDLL(str(path))
        try:
            self._free = self._code.quadcolor_free_cells
            huge_pages = ctypes.c_int.in_dll(self._code, "quadcolor_wants_huge_pages")
        except (AttributeError, ValueError) as error:
            raise OSError(error) from None
        self._free.argtypes, self._free.restype = [ctypes.c_void_p], None
        huge_pages.value = os.environ.get("NUMPY_MADVISE_HUGEPAGE", "").strip() != "0"

    def call(self, kernel: Callable[..., Any], *arguments: Any) -> Any:
        """The kernel's result. An array in it may share the memory of an argument."""
        *kinds, result = kernel.__annotations__.values()
        given, owners = list[int](), dict[int, Any]()
        for value, kind in zip(arguments, kinds, strict=True):
            _pack(value, kind, given, owners)
        words = (ctypes.c_int64 * MOST_WORDS)(*given)
        status = getattr(self._code, f"enter_{kernel.__name__}")(words)
        if status == NO_MEMORY:
            raise MemoryError
        if status == FAULT:
            raise CheckError("a kernel went out of range, at an index, a store or an operand")
        return self._unpacked(iter(words), result, owners)

    def _unpacked(self, words: Iterator[int], kind: Any, owners: dict[int, Any]) -> Any:
        if kind is int or kind is bool:
            return kind(next(words))
        if kind not in BITS:
            return kind(*[self._unpacked(words, each, owners) for each in fields_of(kind).values()])
        address, length = next(words), next(words)
        if address not in owners:
            owners[address] = _Allocation(address, self._free)
        return np.asarray(_View(address, length, kind, owners[address]))
