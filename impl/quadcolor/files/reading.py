"""Tell a file's format by its content or its extension, and read it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal, get_args

from quadcolor.errors import InputError, one_of
from quadcolor.examples import example
from quadcolor.files import cells, discretize, disk, npy, text, vtu
from quadcolor.files.mesh import Mesh
from quadcolor.quadtree import Quadtree

Format = Literal["csv", "boxes", "quadkeys", "zxy", "json", "msh", "vtu", "npy"]

REFUSED = {
    b"PK\x03\x04": "a zip archive, such as .xlsx or .npz; save the mesh as CSV or .npy",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"# vtk DataFile": "a legacy VTK file; save it as .vtu",
}


@contextmanager
def naming_source(source: str) -> Iterator[None]:
    """Put the file's name in front of an error."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{'standard input' if source == '-' else source}: {error}") from None


def read_mesh(source: str, format: Format | None = None) -> Mesh:
    """The mesh at a path, on standard input (`-`), or built in (`example:NAME`)."""
    if format is not None:
        one_of("format", format, get_args(Format))
    with naming_source(source):
        if source.startswith("example:"):
            return Mesh(example(source.removeprefix("example:")))
        return _parse(disk.read_bytes(source), format, source.lower().rpartition(".")[2])


def _parse(data: bytes, format: Format | None, extension: str) -> Mesh:
    for magic, kind in REFUSED.items():
        if data.startswith(magic):
            raise InputError(f"it is {kind}")
    if format == "npy" or (format is None and (data.startswith(npy.MAGIC) or extension == "npy")):
        return npy.read_npy(data)
    if format == "vtu" or (format is None and (b"<VTKFile" in data[:4096] or extension == "vtu")):
        return vtu.read_vtu(data)
    data = text.as_utf8(data)
    is_json = extension == "json" or data[:4096].lstrip().startswith(b"{")
    if format == "json" or (format is None and is_json):
        return discretize.read_json(data)
    is_ubc = extension == "msh" or discretize.looks_like_ubc(data)
    if format == "msh" or (format is None and is_ubc):
        return discretize.read_ubc(data)
    return cells.read_cells(data, format)


def read(source: str | os.PathLike[str], *, format: Format | None = None) -> Quadtree:
    """The mesh in a file, with the file's cells as its rows.

    `source` is a path, `-` for standard input, or `example:NAME`. `format` overrides what the
    content and the extension suggest.
    """
    return read_mesh(os.fspath(source), format).tree
