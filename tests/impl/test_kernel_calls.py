"""Each typed way into the kernels gives the types that it declares, interpreted and compiled."""

import typing

import numpy as np
import pytest

from quadcolor import kernel_calls
from quadcolor.algorithms.verdicts import FINE
from quadcolor.compiler.c.library import ENTRIES
from quadcolor.option_types import Request
from quadcolor.running import engine

VALID = [np.array(column) for column in ([1, 3, 3], [0, 4, 4], [0, 0, 1])]
OVERLAPPING = [np.array(column) for column in ([1, 1, 3], [0, 0, 4], [0, 0, 1])]


def arguments_for(name, columns):
    mesh = kernel_calls.put_in_order(*columns)
    numbers = np.zeros(3, np.int64)
    narrow = np.zeros(3, np.int32)
    return {
        "judge_range": columns,
        "put_in_order": columns,
        "clashes_in": (mesh, Request(), numbers),
        "faults_in": (mesh, Request(), numbers, np.arange(3)),
        "schedule_mesh": (mesh, Request(), 2),
        "schedule_table": (narrow.reshape(3, 1), 1),
        "plan_of": (narrow, narrow),
    }.get(name, (mesh, Request()))


def dtype_named_by(annotation):
    """Find the scalar type inside `NDArray[...]`."""
    for argument in typing.get_args(annotation):
        if isinstance(argument, type) and issubclass(argument, np.generic):
            return argument
        if inner := dtype_named_by(argument):
            return inner
    return None


def assert_is_of_type(value, annotation):
    if dtype := dtype_named_by(annotation):
        assert type(value) is np.ndarray
        assert value.dtype == dtype
        return
    assert type(value) is annotation
    for name, inner in getattr(annotation, "__annotations__", {}).items():
        assert_is_of_type(getattr(value, name), inner)


@pytest.mark.parametrize("columns", [VALID, OVERLAPPING], ids=["valid", "refused"])
@pytest.mark.parametrize("is_compiled", [False, True])
@pytest.mark.parametrize("name", [entry.__name__ for entry in ENTRIES])
def test_each_entry_gives_what_it_declares(tool, monkeypatch, name, is_compiled, columns):
    tool("cc")
    monkeypatch.setattr(engine, "COMPILE_FROM", 0)
    monkeypatch.setattr("quadcolor.contracts.ENABLED", not is_compiled)  # which rules out C
    if is_compiled:
        monkeypatch.delattr(engine, "interpret")
    function = getattr(kernel_calls, name)
    result = function(*arguments_for(name, columns))
    assert_is_of_type(result, function.__annotations__["return"])
    if columns is VALID:
        assert getattr(result, "verdict", result).cause == FINE
