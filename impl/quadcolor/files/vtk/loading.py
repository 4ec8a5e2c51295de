"""From the bytes of a .vtu, .pvtu or legacy .vtk file to an unstructured grid."""

import codecs
import math
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

from quadcolor import disk
from quadcolor.errors import InputError, in_words, notice
from quadcolor.files import text
from quadcolor.files.unsupported import AS_VTU
from quadcolor.files.vtk.library import arrays_of, name_of, vtk

LEGACY_COUNTS = re.compile(
    rb"(?im)^[ \t]*(?:POINTS|CELLS|CELL_TYPES|POLYGONS|LINES|VERTICES|TRIANGLE_STRIPS|\w+_DATA"
    rb"|._COORDINATES|LOOKUP_TABLE \S+|FIELD \S+)[ \t]+(\d{1,30})(?:[ \t]+(\d{1,30}))?"
)
LEGACY_SHAPES = re.compile(
    rb"(?im)^[ \t]*(?:DIMENSIONS[ \t]+(\d{1,30})|[^\s\d.+-]\S*)"
    rb"[ \t]+(\d{1,30})[ \t]+(\d{1,30})[ \t]*(?(1)|[a-z])"
)
# meshio names small integers by their bits, and VTK knows only the names that they have in C.
SIZED_INTEGER = re.compile(rb"(?<= )vtktype(u?)int(8|16|32)\b")
C_NAMES = {b"8": b"char", b"16": b"short", b"32": b"int"}
XML_KINDS = ("UnstructuredGrid", "PolyData", "ImageData", "RectilinearGrid", "StructuredGrid")
MOST_IMPLIED = 5_000_000  # points of a grid that lists none, however short its file


class Stored(NamedTuple):
    """A file, or the pieces of one, each under its name."""

    kind: str
    pieces: list[tuple[str, bytes]]


def _check_xml(data: bytes) -> None:
    counts = re.findall(rb"NumberOf(?!Comp|Tupl)\w{1,9}\s*=\s*[\"']\s*\+?(\d{1,30})", data)
    disk.check_claim(most := sum(map(int, counts)), len(data))
    for extent in re.findall(rb"Extent\s*=\s*[\"']((?:\s*-?\d{1,30}\b){6})", data):
        ends = list(map(int, extent.split()))
        most = max(most, math.prod(abs(ends[k + 1] - ends[k]) + 1 for k in (0, 2, 4)))
        disk.check_claim(most - MOST_IMPLIED, len(data) // 8)
    for tag in re.findall(rb"<(?:Data)?Array\b[^<>]*", data):
        shape = dict(re.findall(rb"NumberOf(Comp|Tupl)\w{1,9}\s*=\s*[\"']\s*\+?(\d{1,30})", tag))
        disk.check_claim(int(shape.get(b"Tupl", most)) * int(shape.get(b"Comp", 1)) // 4, len(data))


def _check_legacy(data: bytes) -> None:
    """Nothing in this format is compressed. Its second line is a title."""
    body = data.lstrip().split(b"\n", 2)[-1]
    claims = [int(count or 0) for both in LEGACY_COUNTS.findall(body) for count in both]
    for across, a, b in LEGACY_SHAPES.findall(body):
        claims.append(int(across or 1) * int(a) * int(b) - MOST_IMPLIED * bool(across))
    disk.check_claim(disk.MOST_COMPRESSION * max(claims, default=0) // 8, len(data))


def _run(reader: Any, data: bytes) -> Any:
    """VTK reports a fault only to its window, so that is listened to."""
    core = vtk("vtkCommonCore")
    core.vtkOutputWindow.SetInstance(messages := core.vtkStringOutputWindow())
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "mesh")
        copy.write_bytes(data)
        reader.SetFileName(str(copy))
        reader.Update()
    said = text.as_text(messages.GetOutput())
    if failure := re.search(r"ERROR.*\n.*?\): (.*)|(Error reading.*)", said):
        raise InputError(
            f"VTK cannot read it: {(failure[1] or failure[2]).replace(str(copy), 'it')[:200]}"
        )
    if (found := reader.GetOutput()) is None:
        raise InputError("VTK cannot read it: it holds no data set")
    return found if found.IsA("vtkUnstructuredGrid") else _joined([found])


def _joined(parts: list[Any]) -> Any:
    """One unstructured grid with the cells of all, in order."""
    joiner = vtk("vtkFiltersCore").vtkAppendFilter()
    for part in parts:
        joiner.AddInputData(part)
    joiner.Update()
    joiner.GetOutput().GetFieldData().ShallowCopy(parts[0].GetFieldData())
    return joiner.GetOutput()


def _load_xml(data: bytes) -> Any:
    _check_xml(data)
    found = re.search(rb"<VTKFile[^<>]*\btype=[\"'](\w+)", data[:4096])
    if (kind := found[1].decode() if found else XML_KINDS[0]) not in XML_KINDS:
        raise InputError(f"it is a VTK file of the type {kind}; {AS_VTU}")
    return _run(getattr(vtk("vtkIOXML"), f"vtkXML{kind}Reader")(), data)


def _load_legacy(data: bytes) -> Any:
    data = text.as_utf8(data) if data.startswith((codecs.BOM_UTF8, *text.MARKS)) else data
    _check_legacy(data)
    data = SIZED_INTEGER.sub(lambda found: b"unsigned_" * len(found[1]) + C_NAMES[found[2]], data)
    reader = vtk("vtkIOLegacy").vtkDataSetReader()
    for kind in ("Scalars", "Vectors", "Normals", "Tensors", "ColorScalars", "TCoords", "Fields"):
        getattr(reader, f"ReadAll{kind}On")()
    return _run(reader, data)


def gather(data: bytes, kind: str, folder: Path) -> Stored:
    """With the pieces that a .pvtu file names. VTK's reader would pass over one that is missing."""
    if kind != "pvtu":
        return Stored(kind, [("", data)])
    try:
        names = [piece.attrib["Source"] for piece in ElementTree.fromstring(data).iter("Piece")]
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(f"it is not a list of pieces, each with a Source: {error}") from None
    pieces, size = [], 0
    for name in names:
        with _naming_piece(name):
            pieces.append((name, disk.read_bytes(str((folder / name).absolute()))))
            disk.check_size(size := size + len(pieces[-1][1]))
    return Stored(kind, pieces)


@contextmanager
def _naming_piece(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(f"piece {name}") from None


def load(stored: Stored) -> Any:
    """Any kind of data set, as an unstructured grid."""
    if stored.kind != "pvtu":
        return (_load_legacy if stored.kind == "vtk" else _load_xml)(stored.pieces[0][1])
    pieces = []
    for name, content in stored.pieces:
        with _naming_piece(name):
            pieces.append(_load_xml(content))
    if not (pieces := [piece for piece in pieces if piece.GetNumberOfCells()]):
        return vtk("vtkCommonDataModel").vtkUnstructuredGrid()
    whole = _joined(pieces)
    if lost := sorted(set().union(*map(_names, pieces)) - _names(whole)):
        notice(f"{in_words(lost)}: not alike in every piece, so left out")
    return whole


def _names(grid: Any) -> set[str]:
    return {
        name_of(a)
        for data in (grid.GetCellData(), grid.GetPointData(), grid.GetFieldData())
        for a in arrays_of(data)
    }
