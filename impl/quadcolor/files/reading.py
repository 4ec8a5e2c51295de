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
from quadcolor.files import discretize, geojson, npy, text, tile_lists, ubc, ugrid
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

TableFormat = Literal["csv", "forest", "boxes", "centers", "quadkeys", "zxy"]
VtkFormat = Literal["vtu", "pvtu", "vtk"]
Format = Literal[TableFormat, "tiles", "geojson", "json", "msh", VtkFormat, "ugrid", "npy"]

TABLES = (None, *get_args(TableFormat))  # None is a table whose columns are to say what it is
VTK = get_args(VtkFormat)
BINARY = (*VTK, "ugrid", "npy")
EXTENSIONS = ("npy", *VTK, "json", "geojson", "msh")  # that name a format
START = 4096  # the bytes by which a format is recognized
JSON_OBJECT = re.compile(rb"""[\s\x1e]*\{\s*(["'}]|/[/*]|$)""")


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
    """Read the mesh at a path, on standard input (`-`), or built in (`example:NAME`)."""
    if format is not None:
        one_of("format", format, get_args(Format))
    check_scale(scale)
    asked = Asked(format, None if columns is None else checked_roles(columns))
    with naming_source(source):
        if source.startswith("example:"):
            _refuse_columns(asked, "example")
            return Mesh(example(source.removeprefix("example:")))
        data = disk.read_bytes(source)
        kind = _format_of(data, source, format)
        _refuse_columns(asked, kind)
        can_be_shrunk = kind in (*VTK, "ugrid")
        if scale is not None and not can_be_shrunk:
            notice("a scale applies only to VTK and UGRID files, so it is ignored")
        try:
            mesh = _read_as(kind, data, Path(source).parent, scale, asked)
        except RecursionError:
            raise InputError("its parts are nested too deeply to be read") from None
        frame = mesh.frame or (WORLD if mesh.is_tiles else None)
        remark_on(mesh.tree, frame, can_be_shrunk and scale is None, periodic)
        return mesh


def _refuse_columns(asked: Asked, kind: str | None) -> None:
    if asked.columns is not None and kind not in (*TABLES, "npy"):
        raise InputError(f"--columns is for tables, and this is read as {kind}")


def _format_of(data: bytes, source: str, format: Format | None) -> str | None:
    """Give the format that the user named, or else that of the content, or of the extension."""
    refuse_unsupported_format(data[:START])
    if data.startswith(npy.MAGIC) and format in TABLES:
        return "npy"  # the format then says only what the columns of the array are
    kind = format or _binary_format_of(data[:START]) or _format_by_extension(source)
    if kind in BINARY:
        return kind
    start = text.as_utf8(data)[:START]
    refuse_unsupported_format(start)  # again, since it may have been in another encoding
    return format or _text_format_of(start, by_extension=kind)


def _binary_format_of(start: bytes) -> str | None:
    if b"<VTKFile" in start:
        return "pvtu" if b"PUnstructuredGrid" in start else "vtu"
    if start.lstrip().lower().startswith(b"# vtk datafile"):
        return "vtk"
    if start.startswith(ugrid.MAGIC):
        return "ugrid"
    return None


def _format_by_extension(source: str) -> str | None:
    extension = source.lower().rpartition(".")[2]
    return extension if extension in EXTENSIONS else None


def _text_format_of(start: bytes, by_extension: str | None) -> str | None:
    if JSON_OBJECT.match(start):
        return "json"
    if tile_lists.looks_like_a_list(start):
        return "tiles"
    if by_extension is None and ubc.looks_like_ubc(start):
        return "msh"
    return by_extension


def _read_as(
    kind: str | None, data: bytes, folder: Path, scale: float | None, asked: Asked
) -> Mesh:
    if kind is not None and kind in VTK:
        return vtk.read_vtk(data, kind, folder, scale)
    if kind == "ugrid":
        return ugrid.read_ugrid(data, scale)
    if kind == "npy":
        return npy.read_npy(data, asked if asked.format in TABLES else asked._replace(format=None))
    data = text.as_utf8(data)
    if kind in ("json", "geojson"):
        return _read_json(data, kind, asked)
    if kind == "tiles":
        return tile_lists.read_list(data)
    if kind == "msh":
        return ubc.read_ubc(data)
    return cells.read_cells(data, asked)


def _read_json(data: bytes, kind: str, asked: Asked) -> Mesh:
    """A JSON file is GeoJSON if it or the user says so, and otherwise discretize's TreeMesh."""
    documents = geojson.documents(text.decode(data))
    says_so = geojson.is_geojson(documents[0]) if documents else kind == "geojson"
    if says_so or asked.format == "geojson":
        return geojson.read_geojson(documents, len(data))
    return discretize.read_json(documents)


class Source:
    """What a tree remembers of its file, so that `write` can give it all back."""

    def __init__(self, mesh: Mesh, steps: tuple[tuple[Quadtree, Integers], ...] = ()) -> None:
        self._mesh = mesh
        self._steps = steps

    def refined(self, fine: Quadtree, origin: Integers) -> "Source":
        """Note a step of balancing. Its data are worked out only if the tree is written."""
        return Source(self._mesh, (*self._steps, (fine, origin)))

    def mesh(self) -> Mesh:
        """Give the file's content, carried over to the tree as it is now."""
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
