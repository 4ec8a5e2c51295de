"""Tell a file's format by its content or its extension, and read it."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Literal, get_args

from quadcolor.errors import CheckError, InputError, notice, one_of
from quadcolor.examples import example
from quadcolor.files import cells, discretize, disk, geojson, npy, text, tile_lists, ugrid
from quadcolor.files.foreign import refuse_foreign
from quadcolor.files.mesh import Mesh
from quadcolor.files.refining import refined
from quadcolor.files.vtk import reading as vtk
from quadcolor.geometry.recovery import check_scale
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree

Format = Literal[
    "csv", "boxes", "centers", "quadkeys", "zxy", "tiles", "geojson", "json", "msh",
    "vtu", "pvtu", "vtk", "ugrid", "npy",
]  # fmt: skip

EXTENSIONS = {name: name for name in ("npy", "vtu", "pvtu", "vtk", "json", "geojson", "msh")}
VTK = ("vtu", "pvtu", "vtk")


@contextmanager
def naming_source(source: str) -> Iterator[None]:
    """Put the file's name in front of an error."""
    try:
        yield
    except (InputError, CheckError) as error:
        raise type(error)(f"{'standard input' if source == '-' else source}: {error}") from None


def read_mesh(source: str, format: Format | None = None, scale: float | None = None) -> Mesh:
    """The mesh at a path, on standard input (`-`), or built in (`example:NAME`)."""
    if format is not None:
        one_of("format", format, get_args(Format))
    check_scale(scale)
    with naming_source(source):
        if source.startswith("example:"):
            return Mesh(example(source.removeprefix("example:")))
        data = disk.read_bytes(source)
        refuse_foreign(data)
        if data.startswith(npy.MAGIC) and format in ("csv", "boxes"):
            return npy.read_npy(data, format)
        kind = format or _binary_format(data) or EXTENSIONS.get(source.lower().rpartition(".")[2])
        if kind in VTK:
            return vtk.read_vtk(data, kind, Path(source).parent, scale)
        if kind == "ugrid":
            return ugrid.read_ugrid(data, scale)
        if scale is not None:
            notice("a scale applies only to VTK and UGRID files, so it is ignored")
        return npy.read_npy(data) if kind == "npy" else _from_text(text.as_utf8(data), kind, format)


def _binary_format(data: bytes) -> str | None:
    start = data[:4096]
    if b"<VTKFile" in start:
        return "pvtu" if b"PUnstructuredGrid" in start else "vtu"
    if start.lstrip().lower().startswith(b"# vtk datafile"):
        return "vtk"
    return (
        "npy" if start.startswith(npy.MAGIC) else "ugrid" if start.startswith(ugrid.MAGIC) else None
    )


def _from_text(data: bytes, kind: str | None, format: Format | None) -> Mesh:
    refuse_foreign(data)
    if format is None:
        if re.match(rb"""[\s\x1e]*\{\s*(["'}]|/[/*]|$)""", data[:4096]):
            kind = "json"
        elif tile_lists.looks_like_a_list(data):
            kind = "tiles"
        elif kind is None and discretize.looks_like_ubc(data):
            kind = "msh"
    if kind in ("json", "geojson"):
        found = geojson.documents(text.decode(data))
        if format == "geojson" or (geojson.is_geojson(found[0]) if found else kind == "geojson"):
            return geojson.read_geojson(found)
        return discretize.read_json(found)
    if kind == "tiles":
        return tile_lists.read_list(data)
    return discretize.read_ubc(data) if kind == "msh" else cells.read_cells(data, format)


class Source:
    """What a tree remembers of its file, so that `write` can give it all back."""

    def __init__(self, mesh: Mesh, steps: tuple[tuple[Quadtree, Integers], ...] = ()) -> None:
        self._mesh, self._steps = mesh, steps

    def refined(self, fine: Quadtree, origin: Integers) -> "Source":
        """The same after balancing, which is worked out only if it is written."""
        return Source(self._mesh, (*self._steps, (fine, origin)))

    def mesh(self) -> Mesh:
        """The file's content, for the tree as it is now."""
        if not self._steps:
            return self._mesh
        origin = self._steps[0][1]
        for _, later in self._steps[1:]:
            origin = origin[later]
        return refined(self._mesh, self._steps[-1][0], origin)


def read(
    source: str | os.PathLike[str], *, format: Format | None = None, scale: float | None = None
) -> Quadtree:
    """The mesh in a file, with the file's cells as its rows. It keeps the rest for `write`.

    `source` is a path, `-` for standard input, or `example:NAME`. `format` overrides what the
    content and the extension suggest. `scale` is the size to which each cell was shrunk.
    """
    mesh = read_mesh(os.fspath(source), format, scale)
    return replace(mesh.tree, _source=Source(mesh))
