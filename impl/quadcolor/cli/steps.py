"""The steps that the commands share: reading a mesh, delivering a result, and summing up."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from quadcolor.cli.terminal import emit, progress, say
from quadcolor.disk import write_whole
from quadcolor.files.mesh import Mesh
from quadcolor.files.reading import Format, naming_source, read_mesh
from quadcolor.files.text_tables.given_columns import parse_columns
from quadcolor.integers import Integers
from quadcolor.option_types import Periodic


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
            source, format, scale, None if columns is None else parse_columns(columns), periodic
        )
        show(f"{stage} {len(mesh.tree):,} squares")
        with naming_source(source), mesh.wording_errors():
            yield mesh


def deliver(content: bytes, output: str | None) -> None:
    """Write a result to its file, or else to standard output."""
    if output is None or output == "-":
        emit(content)
        return
    write_whole(output, content)
    say(f"wrote {output}")


def counted(number: int, noun: str) -> str:
    """Put a number before a noun, as in "1 color" or "1,024 colors"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def class_sizes(colors: Integers) -> list[int]:
    """Count the cells of each color that is in use."""
    return [size for size in np.bincount(colors).tolist() if size]
