"""Run an algorithm on arrays: interpreted on lists if the work is small, else compiled."""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quadcolor import contracts
from quadcolor.algorithms.flat import Graph, Ints, Tree, Wide
from quadcolor.errors import MissingExtraError, notice, optional

Array = NDArray[Any]

# Work is counted in the squares of an ordinary mesh that would take as long. Below this many,
# importing Numba and loading its cache takes longer than it saves.
COMPILE_FROM = 50_000
ENTRIES_A_SQUARE = 8  # in the neighbor lists of such a mesh

CELLS: dict[object, type] = {Ints: np.int32, Wide: np.int64}


@cache
def _has_compiler() -> bool:
    try:
        optional("numba", "coloring a mesh of this size many times faster", "fast")
    except MissingExtraError as error:
        notice(str(error))
        return False
    return True


def _converted(value: Any, convert: Callable[[Any], Any]) -> Any:
    """Convert a sequence, or each sequence in a named tuple."""
    if isinstance(value, tuple):
        return type(value)(*(_converted(field, convert) for field in value))
    return convert(value) if isinstance(value, list | np.ndarray) else value


def _as_list(values: Any) -> Any:
    return np.asarray(values).tolist()


def _as_array(values: Any) -> Array:
    return np.array(values, dtype=np.int64)


def _as_declared(value: Any, declared: object) -> Any:
    """Arrays of one type, so that a kernel compiles once. It cannot write to them."""
    if isinstance(value, tuple):
        return type(value)(*map(_as_declared, value, type(value).__annotations__.values()))
    if not isinstance(value, np.ndarray):
        return value
    view = np.require(value, CELLS.get(declared), ["C", "A"]).view()
    view.flags.writeable = False
    return view


def work_on(data: Tree | Graph) -> int:
    """The size of a pass over a tree, gaps included, or over a graph."""
    if isinstance(data, Tree):
        return 1 + 3 * (len(data.split) // 4)
    return max(len(data.start) - 1, len(data.neighbor) // ENTRIES_A_SQUARE)


def is_compiled(work: int) -> bool:
    """So much work runs compiled. Numba cannot compile contracts."""
    return work >= COMPILE_FROM and not contracts.ENABLED and _has_compiler()


def run(work: int, algorithm: Callable[..., Any], *arguments: Any) -> Any:
    """Call an algorithm with arrays in and arrays out. It cannot change its arguments."""
    if is_compiled(work):
        from quadcolor.compiler import compiled

        declared = (p.annotation for p in inspect.signature(algorithm).parameters.values())
        return compiled(algorithm)(*map(_as_declared, arguments, declared))
    result = algorithm(*(_converted(argument, _as_list) for argument in arguments))
    return _converted(result, _as_array)
