"""Run an algorithm on arrays: interpreted on lists if the mesh is small, else compiled."""

import logging
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quadcolor import contracts
from quadcolor.errors import MissingExtraError, optional

Array = NDArray[Any]

# Below this many squares, importing Numba and loading its cache takes longer than it saves.
COMPILE_FROM = 50_000


@cache
def _has_compiler() -> bool:
    try:
        optional("numba", "coloring a mesh of this size many times faster", "fast")
    except MissingExtraError as error:
        logging.getLogger("quadcolor").warning("%s", error)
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


def is_compiled(size: int) -> bool:
    """A mesh of this many squares runs compiled. Numba cannot compile contracts."""
    return size >= COMPILE_FROM and not contracts.ENABLED and _has_compiler()


def run(size: int, algorithm: Callable[..., Any], *arguments: Any) -> Any:
    """Call an algorithm with arrays in and arrays out. `size` is the number of squares.

    All the calls for one mesh give the same size, so compiled code gets only arrays of the types
    that compiled code made.
    """
    if is_compiled(size):
        from quadcolor.compiler import compiled

        return compiled(algorithm)(*arguments)
    result = algorithm(*(_converted(argument, _as_list) for argument in arguments))
    return _converted(result, _as_array)
