"""The steps that the commands share: reading a mesh, delivering a result, and summing up."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import typer

from quadcolor.cli.terminal import (
    BROKEN_PIPE,
    emit,
    progress,
    say,
)
from quadcolor.disk import write_whole
from quadcolor.errors import InputError
from quadcolor.files.mesh import Mesh
from quadcolor.files.reading import Format, naming_source, read_mesh
from quadcolor.integers import Integers
from quadcolor.option_types import Periodic


def _roles(columns: str) -> dict[str, str]:
    pairs = [[word.strip() for word in pair.split("=", 1)] for pair in columns.split(",")]
    if any(len(pair) < 2 for pair in pairs) or len({pair[0] for pair in pairs}) < len(pairs):
        raise InputError(f"--columns takes ROLE=NAME,... with each role once, not {columns!r}")
    return {pair[0]: pair[1] for pair in pairs}


@contextmanager
def working_on(
    source: str,
    format: Format | None,
    columns: str | None,
    scale: float | None,
    periodic: Periodic | None,
    stage: str,
) -> Iterator[Mesh]:
    """Read the mesh, show progress, and word errors in the terms of the file."""
    with progress(source) as show:
        mesh = read_mesh(
            source, format, scale, None if columns is None else _roles(columns), periodic
        )
        show(f"{stage} {len(mesh.tree):,} squares")
        with naming_source(source), mesh.wording_errors():
            yield mesh


def deliver(content: bytes, output: str | None) -> None:
    if output is None or output == "-":
        emit(content)
        return
    try:
        write_whole(output, content)
    except BrokenPipeError:
        raise typer.Exit(BROKEN_PIPE) from None
    say(f"wrote {output}")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def class_sizes(colors: Integers) -> list[int]:
    return [size for size in np.bincount(colors).tolist() if size]
