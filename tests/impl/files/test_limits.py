"""One read has one budget, whatever the pieces, blocks, variables or columns of the file."""

import base64
import struct

import netCDF4
import numpy as np
import pytest

import quadcolor
from quadcolor import InputError
from quadcolor.files import budget
from quadcolor.files.columns import without_unit
from quadcolor.files.vtk.library import vtk
from tests.impl.files import samples

ROWS = samples.squares(2)


def image(side, left=0):
    extent = f"{left} {left + side} 0 {side} 0 0"
    return (
        f'<VTKFile type="ImageData"><ImageData WholeExtent="{extent}" Origin="0 0 0" '
        f'Spacing="1 1 1"><Piece Extent="{extent}"></Piece></ImageData></VTKFile>'
    )


def listing(folder, names):
    pieces = "".join(f'<Piece Source="{name}"/>' for name in names)
    (folder / "m.pvtu").write_text(f'<VTKFile type="PUnstructuredGrid">{pieces}</VTKFile>')
    return folder / "m.pvtu"


def test_the_allowance_for_images_counts_once_for_all_pieces(tmp_path):
    for k in range(20):
        (tmp_path / f"{k}.vti").write_text(image(700, left=700 * k))
    with pytest.raises(InputError, match=r"limit for all the images of a file is 5,000,000"):
        quadcolor.read(listing(tmp_path, [f"{k}.vti" for k in range(20)]))


def test_pieces_within_the_allowance_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr(budget, "IMAGE_POINTS", 2 * 101**2)
    for k in range(2):
        (tmp_path / f"{k}.vti").write_text(image(100, left=100 * k))
    assert len(quadcolor.read(listing(tmp_path, ["0.vti", "1.vti"]))) == 20_000


def test_a_piece_that_is_named_again_adds_nothing_to_the_budget(tmp_path):
    samples.write(tmp_path, "quads.vtu", ROWS)
    with pytest.raises(InputError, match=r"claims more pieces.*limit"):
        quadcolor.read(listing(tmp_path, ["quads.vtu", "./quads.vtu"] * 500))


def compressed(header, where):
    """Make a file whose points start with this header of compressed data."""
    encoded = base64.b64encode(header)
    array = b'<DataArray type="Float64" NumberOfComponents="3" format='
    if where == "inline":
        array += b'"binary">\n ' + encoded + b"</DataArray>"
        appended = b""
    else:
        array += b'"appended" offset="0"/>'
        content = header if where == "raw" else encoded
        appended = b'<AppendedData encoding="%s">_%s</AppendedData>' % (where.encode(), content)
    return (
        b'<VTKFile type="UnstructuredGrid" version="1.0" header_type="UInt64" '
        b'compressor="vtkZLibDataCompressor"><UnstructuredGrid>'
        b'<Piece NumberOfPoints="4" NumberOfCells="0"><Points>%s</Points></Piece>'
        b"</UnstructuredGrid>%s</VTKFile>" % (array, appended)
    )


@pytest.mark.parametrize("where", ["inline", "raw", "base64"])
@pytest.mark.parametrize(("blocks", "size"), [(2**27, 96), (1, 2**31)])
def test_compressed_blocks_count(tmp_path, where, blocks, size):
    (tmp_path / "m.vtu").write_bytes(compressed(struct.pack("<4Q", blocks, size, 0, 12), where))
    with pytest.raises(InputError, match=r"claims more compressed.*limit"):
        quadcolor.read(tmp_path / "m.vtu")


def test_arrays_count_together(tmp_path):
    arrays = '<DataArray type="Float64" NumberOfTuples="90000" format="ascii"/>' * 50
    head = '<VTKFile type="UnstructuredGrid"><UnstructuredGrid>'
    (tmp_path / "m.vtu").write_text(f"{head}<FieldData>{arrays}</FieldData>")
    with pytest.raises(InputError, match=r"claims more values.*limit"):
        quadcolor.read(tmp_path / "m.vtu")


@pytest.mark.parametrize("compressor", ["ZLib", "LZMA"])
def test_an_image_with_constant_data_is_read_however_well_it_packs(tmp_path, compressor):
    data = vtk("vtkCommonDataModel").vtkImageData()
    data.SetDimensions(201, 201, 1)
    for k in range(12):
        array = vtk("util.numpy_support").numpy_to_vtk(np.zeros(40_000), deep=True)
        array.SetName(f"field {k}")
        data.GetCellData().AddArray(array)
    writer = vtk("vtkIOXML").vtkXMLImageDataWriter()
    getattr(writer, f"SetCompressorTypeTo{compressor}")()
    writer.SetBlockSize(2**20)
    writer.SetInputData(data)
    writer.SetFileName(str(tmp_path / "m.vti"))
    writer.Write()
    assert len(quadcolor.read(tmp_path / "m.vti")) == 40_000


def with_unwritten_text(folder, variables, length):
    path = samples.write(folder, "ugrid.nc", ROWS)
    with netCDF4.Dataset(path, "a") as dataset:
        dataset.createDimension("letters", length)
        dimensions = dataset["faces"].dimensions[0], "letters"
        for k in range(variables):
            dataset.createVariable(f"text{k}", "S1", dimensions, chunksizes=(1, 1000))
    return path


def test_variables_count_together(tmp_path):
    length = 10**7 // len(ROWS)
    assert list(quadcolor.read(with_unwritten_text(tmp_path, 1, length))) == ROWS
    with pytest.raises(InputError, match=r"claims more values.*limit"):
        quadcolor.read(with_unwritten_text(tmp_path, 60, length))


@pytest.mark.parametrize(
    ("shape", "dtype"), [((0, 10**9), "<i8"), ((0,), [("level", "<i8"), ("wide", "i1", (10**9,))])]
)
def test_columns_count_even_with_no_rows(tmp_path, shape, dtype):
    np.save(tmp_path / "m.npy", np.zeros(shape, dtype))
    with pytest.raises(InputError, match=r"claims more columns.*limit"):
        quadcolor.read(tmp_path / "m.npy", columns={"level": "1", "x": "2", "y": "3"})


def test_a_unit_is_dropped_without_a_search_from_every_blank():
    blanks = " " * 10**6
    assert without_unit(f"x{blanks}[m]{blanks}") == "x"
    assert without_unit(f"x{blanks}y") == f"x{blanks}y"
