"""Put a port through the vectors, and say what it got wrong."""

from collections.abc import Callable, Sequence
from fnmatch import fnmatch
from pathlib import Path

from quadcolor.coloring import Algorithm
from quadcolor.errors import InputError, one_of
from quadcolor.files.disk import write_whole
from quadcolor_proofs.port.judge import Fault, Port
from quadcolor_proofs.port.vector import ALGORITHMS, Vector

ROWS_SHOWN = 20


def select(
    vectors: Sequence[Vector], patterns: Sequence[str], algorithms: Sequence[str]
) -> list[tuple[Vector, Algorithm]]:
    """The runs to make. A name that selects nothing is an error, not an empty pass."""
    for algorithm in algorithms:
        one_of("algorithm", algorithm, ALGORITHMS)
    for pattern in patterns:
        if not any(fnmatch(vector.name, pattern) for vector in vectors):
            raise InputError(f"no case matches {pattern!r}; --list names them")
    chosen = [v for v in vectors if any(fnmatch(v.name, p) for p in patterns or ["*"])]
    return [(v, a) for v in chosen for a in ALGORITHMS if a in (algorithms or ALGORITHMS)]


def _describe(vector: Vector, algorithm: str, first: Fault, smallest: Fault) -> str:
    lines = [f"FAIL {vector.name}, {algorithm}", f"  this case is for: {vector.catches}"]
    lines.append(f"  {first.problem}")
    if smallest is not first:
        sizes = f"{len(smallest.squares)} of {len(first.squares)} squares"
        lines.append(f"  shrunk to {sizes}: {smallest.problem}")
    if len(smallest.squares) <= ROWS_SHOWN:
        lines += [f"    {level} {x} {y}" for level, x, y in smallest.squares]
    return "\n".join(lines)


def run_port(
    port: Port,
    runs: Sequence[tuple[Vector, Algorithm]],
    max_failures: int,
    picture: Path | None,
    report: Callable[[str], None],
) -> bool:
    """True if every run passes. The picture is of the first failure that can be drawn."""
    failures = passes = 0
    for vector, algorithm in runs:
        fault = port.judge(algorithm, vector.squares, vector.colors(algorithm))
        if fault is None:
            passes += 1
            continue
        smallest = port.shrink(algorithm, fault)
        report(_describe(vector, algorithm, fault, smallest))
        if picture and (drawn := smallest.picture(f"{vector.name}, {algorithm}")):
            write_whole(picture, drawn.svg.encode())
            report(f"  picture: {picture}")
            picture = None
        failures += 1
        if failures == max_failures:
            break
    left = len(runs) - passes - failures
    exactly = " with the reference's own colors" if port.exact else ""
    report(f"{passes} passed{exactly}, {failures} failed" + (f", {left} not run" if left else ""))
    return failures == 0
