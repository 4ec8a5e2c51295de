"""The kernels whose C needs no checks of its indices and stores, since Coq has proved them safe."""

import hashlib
from collections.abc import Container, Iterable

from quadcolor.algorithms.conflicts import conflict_graph
from quadcolor.algorithms.entries import balance_mesh, color_mesh, queries, rows, schedule_mesh
from quadcolor.compiler.typed import Kernel, callees_of, expressions_in, outline

# The first two are proved safe on any columns, and the rest on any mesh that the second gives.
SAFE = (
    *(
        rows.judge_range,
        rows.put_in_order,
        color_mesh.color_mesh,
        queries.pairs_in,
        queries.clashes_in,
    ),
    *(schedule_mesh.schedule_mesh, balance_mesh.balance_mesh),
    *(conflict_graph.conflict_pairs, queries.judge_given, queries.clashing_squares),
)
# A hash of the kernels for which that was proved. After any edit they all get their checks back,
# until the proofs pass again and the test of this line names the new hash.
DIGEST = "0dfdd040dd2ffe699f0ebd44102f5397"


def _reached(roots: Iterable[Kernel], avoiding: Container[str] = ()) -> dict[str, Kernel]:
    found, waiting = dict[str, Kernel](), list(roots)
    while waiting:
        if (kernel := waiting.pop()).name not in found and kernel.name not in avoiding:
            found[kernel.name] = kernel
            waiting += callees_of(kernel)
    return found


def digest(kernels: Iterable[Kernel]) -> str:
    """It changes with any edit but one of comments, docstrings or layout."""
    return hashlib.sha256(repr(outline(list(kernels))).encode()).hexdigest()[:32]


def ways_to_print(kernels: list[Kernel], roots: list[Kernel]) -> list[tuple[Kernel, bool]]:
    """Each kernel, and whether it is printed as proved.

    A proof covers a helper only as its proved callers use it. So one that others call too is
    printed a second time for them, with its checks.
    """
    is_as_proved = digest(kernels) == DIGEST
    safe = {function.__name__ for function in SAFE if is_as_proved}
    proved = _reached(kernel for kernel in kernels if kernel.name in safe)
    checked = _reached(roots, avoiding=safe)
    ways, indexing = [], set[str]()
    for kernel in kernels:  # each comes after those that it calls
        inside = expressions_in(kernel.body)
        if any(
            e.form == "item" or (e.form == "call" and e.detail.name in indexing) for e in inside
        ):
            indexing.add(kernel.name)
        if kernel.name in proved:
            ways.append((kernel, True))
        if kernel.name not in proved or (kernel.name in checked and kernel.name in indexing):
            ways.append((kernel, False))
    return ways
