"""The two steps that C and Coq have in common: parse the kernels, and check their shared memory."""

from collections.abc import Iterable
from types import FunctionType

from quadcolor.compiler.aliasing import refuse_shared_writes
from quadcolor.compiler.nodes import Kernel
from quadcolor.compiler.parse_statements import parse_kernel
from quadcolor.compiler.source import FunctionSource, RefusedError, without_contracts


def checked_kernels(roots: Iterable[object]) -> dict[FunctionType, Kernel]:
    """Give the typed tree of these functions and of all that they call, with callees first.

    Raises:
        RefusedError: Some source is outside the subset.
    """
    kernels = _parse(roots)
    refuse_shared_writes(kernels.values())
    return kernels


def _parse(roots: Iterable[object]) -> dict[FunctionType, Kernel]:
    parsed: dict[FunctionType, Kernel] = {}
    callers: list[FunctionType] = []

    def kernel_of(function: FunctionType) -> Kernel:
        if function not in parsed:
            source = FunctionSource(function)
            if function in callers:
                source.refuse(source.node, "it calls itself")
            callers.append(function)
            parsed[function] = parse_kernel(source, kernel_of)
            callers.pop()
        return parsed[function]

    for root in map(without_contracts, roots):
        if not isinstance(root, FunctionType):
            raise RefusedError(f"{root!r} is not a plain function")
        kernel_of(root)
    return parsed
