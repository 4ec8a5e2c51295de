"""From the bytes of a .vtu, .pvtu or legacy .vtk file to an unstructured grid."""

import codecs
import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

from quadcolor import disk
from quadcolor.errors import InputError, in_words, notice
from quadcolor.files import text
from quadcolor.files.budget import PIECE, REPEATED_BYTE, Budget
from quadcolor.files.unsupported import SAVE_AS_VTU
from quadcolor.files.vtk import claims
from quadcolor.files.vtk.library import names_in, vtk

# meshio names small integers by their bits, and VTK knows only the names that they have in C.
SIZED_INTEGER = re.compile(rb"(?<= )vtktype(u?)int(8|16|32)\b")
C_NAMES = {b"8": b"char", b"16": b"short", b"32": b"int"}
XML_KINDS = ("UnstructuredGrid", "PolyData", "ImageData", "RectilinearGrid", "StructuredGrid")
FAILURE = re.compile(r"(?m)^ERROR.*\n.*?\): (.*)|(Error reading.*)")  # in what VTK says
OPEN_FILES = Path("/proc/self/fd")  # on Linux


class Stored(NamedTuple):
    """A file, or the pieces of one, each under its name."""

    kind: str
    pieces: list[tuple[str, bytes]]


def _run(reader: Any, data: bytes) -> Any:
    """Let one of VTK's readers read these bytes. It reports a fault only to its window."""
    core = vtk("vtkCommonCore")
    messages = core.vtkStringOutputWindow()
    core.vtkOutputWindow.SetInstance(messages)
    with _as_a_file(data) as copy:
        reader.SetFileName(copy)
        reader.Update()
    if failure := FAILURE.search(text.as_text(messages.GetOutput())):
        said = (failure[1] or failure[2]).replace(copy, "it")
        raise InputError(f"VTK cannot read it: {said[:200]}")
    found = reader.GetOutput()
    if found is None:
        raise InputError("VTK cannot read it: it holds no data set")
    return found if found.IsA("vtkUnstructuredGrid") else _joined([found])


@contextmanager
def _as_a_file(data: bytes) -> Iterator[str]:
    """Give the path of a copy. On Linux it is in no folder, so a killed process leaves nothing."""
    with ExitStack() as stack:
        try:
            if OPEN_FILES.is_dir():
                nameless = stack.enter_context(tempfile.TemporaryFile())
                copy = OPEN_FILES / str(nameless.fileno())
            else:
                copy = Path(stack.enter_context(tempfile.TemporaryDirectory()), "mesh")
            copy.write_bytes(data)
        except OSError as error:
            raise InputError(
                f"VTK needs a copy in the temporary folder, which cannot be written: "
                f"{error.strerror}; make room there, or set TMPDIR to another folder"
            ) from None
        yield str(copy)


def _joined(parts: list[Any]) -> Any:
    """Make one unstructured grid of the cells of several data sets, in order."""
    joiner = vtk("vtkFiltersCore").vtkAppendFilter()
    for part in parts:
        joiner.AddInputData(part)
    joiner.Update()
    joiner.GetOutput().GetFieldData().ShallowCopy(parts[0].GetFieldData())
    return joiner.GetOutput()


def _load_xml(data: bytes) -> Any:
    found = re.search(rb"<VTKFile[^<>]*\btype=[\"'](\w+)", data[:4096])
    if (kind := found[1].decode() if found else XML_KINDS[0]) not in XML_KINDS:
        raise InputError(f"it is a VTK file of the type {kind}; {SAVE_AS_VTU}")
    return _run(getattr(vtk("vtkIOXML"), f"vtkXML{kind}Reader")(), data)


def _without_mark(data: bytes) -> bytes:
    """Recode a legacy file that an editor has saved with a byte-order mark."""
    return text.as_utf8(data) if data.startswith((codecs.BOM_UTF8, *text.MARKS)) else data


def _name_in_c(sized_integer: re.Match[bytes]) -> bytes:
    is_unsigned, bits = sized_integer.groups()
    return b"unsigned_" + C_NAMES[bits] if is_unsigned else C_NAMES[bits]


def _load_legacy(data: bytes) -> Any:
    data = SIZED_INTEGER.sub(_name_in_c, _without_mark(data))
    reader = vtk("vtkIOLegacy").vtkDataSetReader()
    for kind in ("Scalars", "Vectors", "Normals", "Tensors", "ColorScalars", "TCoords", "Fields"):
        getattr(reader, f"ReadAll{kind}On")()
    return _run(reader, data)


def gather(data: bytes, kind: str, folder: Path) -> Stored:
    """Collect a file, with any pieces that it names, and check all its claims against its size."""
    if kind == "pvtu":
        return Stored(kind, _pieces(data, folder))
    if kind == "vtk":
        claims.charge_legacy(_without_mark(data), Budget(len(data)))
    else:
        claims.charge_xml(data, Budget(len(data)))
    return Stored(kind, [("", data)])


def _pieces(data: bytes, folder: Path) -> list[tuple[str, bytes]]:
    """Read the pieces of a .pvtu file here, since VTK would pass over one that is missing."""
    try:
        names = [piece.attrib["Source"] for piece in ElementTree.fromstring(data).iter("Piece")]
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(f"it is not a list of pieces, each with a Source: {error}") from None
    paths = [os.path.realpath(folder / name) for name in names]
    contents: dict[str, bytes] = {}  # a file that is named twice adds nothing to the budget
    size = len(data)
    for name, path in zip(names, paths, strict=True):
        if path not in contents:
            with _naming_piece(name):
                contents[path] = disk.read_bytes(path)
                size += len(contents[path])
                disk.check_size(size)
    budget = Budget(size)
    repeated_bytes = sum(len(contents[path]) for path in paths) - sum(map(len, contents.values()))
    budget.charge(PIECE * len(paths) + REPEATED_BYTE * repeated_bytes, "pieces")
    for name, path in zip(names, paths, strict=True):
        with _naming_piece(name):
            claims.charge_xml(contents[path], budget)
    return [(name, contents[path]) for name, path in zip(names, paths, strict=True)]


@contextmanager
def _naming_piece(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(f"piece {name}") from None


def load(stored: Stored) -> Any:
    """Load any kind of data set, as an unstructured grid."""
    if stored.kind == "pvtu":
        return _load_pieces(stored.pieces)
    ((_, data),) = stored.pieces
    return _load_legacy(data) if stored.kind == "vtk" else _load_xml(data)


def _load_pieces(pieces: list[tuple[str, bytes]]) -> Any:
    grids = []
    for name, content in pieces:
        with _naming_piece(name):
            grid = _load_xml(content)
        if grid.GetNumberOfCells() > 0:
            grids.append(grid)
    if not grids:
        return vtk("vtkCommonDataModel").vtkUnstructuredGrid()
    whole = _joined(grids)
    if lost := set().union(*map(_all_names, grids)) - _all_names(whole):
        notice(f"{in_words(sorted(lost))}: not alike in every piece, so left out")
    return whole


def _all_names(grid: Any) -> set[str]:
    kinds_of_data = grid.GetCellData(), grid.GetPointData(), grid.GetFieldData()
    return {name for data in kinds_of_data for name in names_in(data)}
