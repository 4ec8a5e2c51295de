"""Turn what a caller gives into 64-bit integers, exactly or not at all."""

from collections.abc import Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from quadcolor.errors import Cause, InputError

Array = NDArray[Any]
Integers = NDArray[np.int64]


def as_matrix(columns: Sequence[Array]) -> Integers:
    """Put some columns from a kernel side by side."""
    return np.stack(columns, axis=1, dtype=np.int64)


def _exactly(name: str, value: object, row: int) -> int:
    if isinstance(value, float | np.floating) and float(value).is_integer():
        if abs(np.spacing(value)) > 1:
            raise InputError(f"{name} is {value}, a float too large to be exact", [row])
        return int(value)
    if isinstance(value, bool) or not isinstance(value, Integral):
        shown = value.item() if isinstance(value, np.generic) else value
        problem = f"{name} is {shown!r}, which is not an integer"
        raise InputError(problem, [row], cause=Cause.NOT_AN_INTEGER)
    if not -(2**63) <= int(value) < 2**63:
        raise InputError(f"{name} is {value}, which is out of range", [row])
    return int(value)


def integer_column(name: str, values: ArrayLike) -> Integers:
    """Copy a sequence into a new flat array of int64, which nobody else can write to."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must be a flat sequence of integers") from None
    if array.ndim != 1:
        raise InputError(f"{name} must be a flat sequence of integers, not of shape {array.shape}")
    if np.ma.is_masked(values):
        raise InputError(f"{name} is masked", np.flatnonzero(np.ma.getmask(values))[:1].tolist())
    if array.dtype.kind == "i" or (array.dtype.kind == "u" and array.max(initial=0) < 2**63):
        return array.astype(np.int64)
    if array.dtype.kind == "f":
        with np.errstate(invalid="ignore"):
            if np.all((array == np.rint(array)) & (np.abs(np.spacing(array)) <= 1)):
                return array.astype(np.int64)
    # One float or string in a list makes NumPy convert the rest, so look at the list itself.
    given = values if isinstance(values, list | tuple) else array
    return np.array([_exactly(name, value, row) for row, value in enumerate(given)], np.int64)


def integer_columns(**columns: ArrayLike) -> list[Integers]:
    """Do the same for several sequences, which must have one length."""
    arrays = [integer_column(name, values) for name, values in columns.items()]
    if len({len(array) for array in arrays}) > 1:
        lengths = ", ".join(f"{name} has {len(a)}" for name, a in zip(columns, arrays, strict=True))
        raise InputError(f"the columns differ in length: {lengths}")
    return arrays
