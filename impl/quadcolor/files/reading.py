"""Tell a file's format by its content or its extension, and read it."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, get_args

from quadcolor import disk
from quadcolor.errors import CheckError, InputError, notice, one_of
from quadcolor.examples import example
from quadcolor.files import discretize, geojson, npy, text, tile_lists, ugrid
from quadcolor.files.columns import Asked
from quadcolor.files.mesh import Mesh
from quadcolor.files.refinement.carry_data import refined
from quadcolor.files.text_tables import cells
from quadcolor.files.text_tables.given_columns import checked_roles
from quadcolor.files.unsupported import refuse_unsupported_format
from quadcolor.files.vtk import reading as vtk
from quadcolor.geometry.recovery import check_scale
from quadcolor.geometry.shape import remark_on
from quadcolor.geometry.tiles import WORLD
from quadcolor.integers import Integers
from quadcolor.option_types import Periodic
from quadcolor.quadtree import Quadtree, with_source

Format = Literal[
    "csv", "forest", "boxes", "centers", "quadkeys", "zxy", "tiles", "geojson", "json", "msh",
    "vtu", "pvtu", "vtk", "ugrid", "npy",
]  # fmt: skip

EXTENSIONS = {name: name for name in ("npy", "vtu", "pvtu", "vtk", "json", "geojson", "msh")}
TABLES = (None, *get_args(Format)[:6])
VTK = ("vtu", "pvtu", "vtk")


@contextmanager
def naming_source(source: str) -> Iterator[None]:
    """Put the file's name in front of an error."""
    try:
        yield
    except (InputError, CheckError) as error:
        raise error.at("standard input" if source == "-" else source) from None


def read_mesh(
    source: str,
    format: Format | None = None,
    scale: float | None = None,
    columns: Mapping[str, str] | None = None,
    periodic: Periodic | None = None,
) -> Mesh:
    """The mesh at a path, on standard input (`-`), or built in (`example:NAME`)."""
    if format is not None:
        one_of("format", format, get_args(Format))
    check_scale(scale)
    asked = Asked(format, None if columns is None else checked_roles(columns))
    with naming_source(source):
        is_example = source.startswith("example:")
        data = b"" if is_example else disk.read_bytes(source)
        kind = "example" if is_example else _format(data, source, format)
        if columns is not None and kind not in (*TABLES, "npy"):
            raise InputError(f"--columns is for tables, and this is read as {kind}")
        if is_example:
            return Mesh(example(source.removeprefix("example:")))
        if scale is not None and kind not in (*VTK, "ugrid"):
            notice("a scale applies only to VTK and UGRID files, so it is ignored")
        try:
            mesh = _read(data, kind, Path(source).parent, scale, asked)
        except RecursionError:
            raise InputError("its parts are nested too deeply to be read") from None
        may_be_shrunk = scale is None and kind in (*VTK, "ugrid")
        remark_on(
            mesh.tree, mesh.frame or (WORLD if mesh.is_tiles else None), may_be_shrunk, periodic
        )
        return mesh


def _format(data: bytes, source: str, format: Format | None) -> str | None:
    """The one that is given, or else by content, or else by extension. None is any table."""
    refuse_unsupported_format(start := data[:4096])
    if start.startswith(npy.MAGIC) and format in TABLES:
        return "npy"
    if format is None and b"<VTKFile" in start:
        return "pvtu" if b"PUnstructuredGrid" in start else "vtu"
    if format is None and start.lstrip().lower().startswith(b"# vtk datafile"):
        return "vtk"
    if format is None and start.startswith(ugrid.MAGIC):
        return "ugrid"
    kind = format or EXTENSIONS.get(source.lower().rpartition(".")[2])
    if kind in (*VTK, "ugrid", "npy"):
        return kind
    refuse_unsupported_format(start := text.as_utf8(data)[:4096])
    if format is None and re.match(rb"""[\s\x1e]*\{\s*(["'}]|/[/*]|$)""", start):
        return "json"
    if format is None and tile_lists.looks_like_a_list(start):
        return "tiles"
    return "msh" if kind is None and discretize.looks_like_ubc(start) else kind


def _read(data: bytes, kind: str | None, folder: Path, scale: float | None, asked: Asked) -> Mesh:
    if kind in VTK:
        return vtk.read_vtk(data, kind, folder, scale)
    if kind == "ugrid":
        return ugrid.read_ugrid(data, scale)
    if kind == "npy":
        return npy.read_npy(data, asked if asked.format in TABLES else asked._replace(format=None))
    data = text.as_utf8(data)
    if kind in ("json", "geojson"):
        found = geojson.documents(text.decode(data))
        if asked.format == "geojson" or (
            geojson.is_geojson(found[0]) if found else kind == "geojson"
        ):
            return geojson.read_geojson(found, len(data))
        return discretize.read_json(found)
    if kind == "tiles":
        return tile_lists.read_list(data)
    return discretize.read_ubc(data) if kind == "msh" else cells.read_cells(data, asked)


class Source:
    """What a tree remembers of its file, so that `write` can give it all back."""

    def __init__(self, mesh: Mesh, steps: tuple[tuple[Quadtree, Integers], ...] = ()) -> None:
        self._mesh = mesh
        self._steps = steps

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
    source: str | os.PathLike[str],
    *,
    format: Format | None = None,
    scale: float | None = None,
    columns: Mapping[str, str] | None = None,
) -> Quadtree:
    """Read a mesh from a file. The tree remembers the file's other data for `write`.

    Parameters:
        source: A path, "-" for standard input, or "example:NAME".
        format: A format such as "csv" or "vtu", where the content and the extension mislead.
        scale: The fraction of its size to which each cell was shrunk, where that cannot be seen.
        columns: The name of a table's column for each role, as in `{"xc": "x", ...}`.

    Returns:
        A `Quadtree` with a row for each of the file's cells.

    Raises:
        InputError: The file cannot be read as a mesh. The error names the place and the cause.
        MissingExtraError: The format needs the [vtk] or the [ugrid] extra.

    Example:
        >>> len(read("example:graded"))
        415
    """
    mesh = read_mesh(os.fspath(source), format, scale, columns)
    return with_source(mesh.tree, Source(mesh))
