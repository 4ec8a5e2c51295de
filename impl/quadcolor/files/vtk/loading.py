"""From the bytes of a .vtu, .pvtu or legacy .vtk file to an unstructured grid."""

import codecs
import re
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from quadcolor.errors import InputError, in_words, notice
from quadcolor.files import disk, text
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


def _claimed_in_xml(data: bytes) -> int:
    total, widest = 0, 1
    for name, value in re.findall(rb"NumberOf(\w+)\s*=\s*[\"']\s*\+?(\d{1,30})", data):
        if name == b"Components":
            widest = max(widest, int(value))
        else:
            total += int(value)
    return total * widest


def _claimed_in_legacy(data: bytes) -> int:
    counts = [int(count or 0) for both in LEGACY_COUNTS.findall(data) for count in both]
    shapes = [int(a or 1) * int(b) * int(c) for a, b, c in LEGACY_SHAPES.findall(data)]
    return max([*counts, *shapes], default=0)


def _run(reader: Any, data: bytes) -> Any:
    """VTK reports a fault only to its window, so that is listened to."""
    core = vtk("vtkCommonCore")
    window, messages = core.vtkOutputWindow.GetInstance(), core.vtkStringOutputWindow()
    verbosity = core.vtkLogger.GetCurrentVerbosityCutoff()
    core.vtkOutputWindow.SetInstance(messages)
    core.vtkLogger.SetStderrVerbosity(core.vtkLogger.VERBOSITY_OFF)
    try:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, "mesh")
            copy.write_bytes(data)
            reader.SetFileName(str(copy))
            reader.Update()
    finally:
        core.vtkOutputWindow.SetInstance(window)
        core.vtkLogger.SetStderrVerbosity(verbosity)
    said = messages.GetOutput()
    said = said.decode(errors="replace") if isinstance(said, bytes) else said
    if failure := re.search(r"ERROR.*\n.*?\): (.*)|(Error reading.*)", said):
        raise InputError(
            f"VTK cannot read it: {(failure[1] or failure[2]).replace(str(copy), 'it')[:200]}"
        )
    return reader.GetOutput()


def _joined(parts: list[Any]) -> Any:
    """One unstructured grid with the cells of all, in order."""
    joiner = vtk("vtkFiltersCore").vtkAppendFilter()
    for part in parts:
        joiner.AddInputData(part)
    joiner.Update()
    joiner.GetOutput().GetFieldData().ShallowCopy(parts[0].GetFieldData())
    return joiner.GetOutput()


def load_vtu(data: bytes) -> Any:
    """An XML file of one unstructured grid."""
    disk.check_claim(_claimed_in_xml(data), len(data))
    return _run(vtk("vtkIOXML").vtkXMLUnstructuredGridReader(), data)


def load_legacy(data: bytes) -> Any:
    """Any kind of data set. Nothing in this format is compressed."""
    data = text.as_utf8(data) if data.startswith((codecs.BOM_UTF8, *text.MARKS)) else data
    disk.check_claim(disk.MOST_COMPRESSION * _claimed_in_legacy(data) // 8, len(data))
    data = SIZED_INTEGER.sub(lambda found: b"unsigned_" * len(found[1]) + C_NAMES[found[2]], data)
    reader = vtk("vtkIOLegacy").vtkDataSetReader()
    for kind in ("Scalars", "Vectors", "Normals", "Tensors", "ColorScalars", "TCoords", "Fields"):
        getattr(reader, f"ReadAll{kind}On")()
    found = _run(reader, data)
    if found is None:
        raise InputError("VTK cannot read it: it holds no data set")
    return found if found.IsA("vtkUnstructuredGrid") else _joined([found])


def load_pieces(data: bytes, folder: Path) -> Any:
    """The pieces that a .pvtu file names. VTK's own reader would pass over one that is missing."""
    try:
        names = [piece.attrib["Source"] for piece in ElementTree.fromstring(data).iter("Piece")]
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(f"it is not a list of pieces, each with a Source: {error}") from None
    pieces, size = [], 0
    for name in names:
        try:
            content = disk.read_bytes(str((folder / name).absolute()))
            disk.check_size(size := size + len(content))
            pieces.append(load_vtu(content))
        except InputError as error:
            raise InputError(f"piece {name}: {error}") from None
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
