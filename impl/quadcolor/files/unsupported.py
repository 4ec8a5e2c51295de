"""Formats that quadcolor recognizes but does not read, each with what to do instead."""

import re

from quadcolor.errors import InputError

USE_FROM_POLYGONS = (
    'pass its cells to quadcolor.from_polygons, as "Other formats" in docs/formats.md shows'
)
SAVE_AS_VTU = 'save its cells as .vtu, as "Other formats" in docs/formats.md shows'
SAVE_AS_CSV = "save it as CSV, as with pandas.{}(path).to_csv(new_path, index=False)"
VTK_TYPE = rb"(?s).*?<VTKFile[^<>]*\btype=[\"']"
FORMATS = {
    rb"PK\x03\x04": "a zip archive, such as .xlsx or .npz; save the mesh as CSV or .npy",
    rb"\x1f\x8b": "compressed with gzip; unpack it first",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": "compressed with bzip2, xz or zstd; unpack it first",
    rb"PAR1\x15": f"a Parquet file; {SAVE_AS_CSV.format('read_parquet')}",
    rb"ARROW1\x00|FEA1\x00": f"an Arrow or Feather file; {SAVE_AS_CSV.format('read_feather')}",
    rb"\xd0\xcf\x11\xe0": f"an Excel workbook; {SAVE_AS_CSV.format('read_excel')}",
    rb"SQLite format 3\x00": "an SQLite database, such as MBTiles; export its cells as CSV",
    rb"\s*\$(MeshFormat|NOD|Comments)\b": (
        f"a Gmsh file; convert it to .vtu, or {USE_FROM_POLYGONS}"
    ),
    rb"\s*MFEM [\w ]*mesh v": f"an MFEM mesh; save it as .vtu from MFEM, or {USE_FROM_POLYGONS}",
    rb"(?i)(\s*+(#|!|//).*\n)*+\s*begin\s+(options|dimensions)\b|GRID DIS": (
        f"a MODFLOW file; read it with flopy, and {USE_FROM_POLYGONS}"
    ),
    rb"(?s)\s*+(<[?!].*?)?<(!DOCTYPE )?Xdmf\b": (
        f"an XDMF file; read it with meshio, and {USE_FROM_POLYGONS}"
    ),
    rb"\s*+MESH2D\b(?s:.*?)\n[ \t]*+(ND|E\d[LTQ]|MESHNAME|NUM_MATERIALS_PER_ELEM)\s": (
        f"a 2DM mesh; read its ND and E4Q lines, and {USE_FROM_POLYGONS}"
    ),
    rb"\x00\x00\x27\x0a": (
        f"a shapefile; convert it to GeoJSON, or read it with pyshp and {USE_FROM_POLYGONS}"
    ),
    VTK_TYPE + rb"P?HyperTreeGrid": f"a VTK hyper tree grid (.htg); {SAVE_AS_VTU}",
    VTK_TYPE + rb"vtk": (
        f"a VTK multiblock file (.vtm); give a file that it lists, or {SAVE_AS_VTU}"
    ),
    VTK_TYPE + rb"Collection": "a ParaView collection (.pvd); give one of the files that it lists",
}


def refuse_unsupported_format(data: bytes) -> None:
    """Refuse a file that starts as one of these formats does, and name that format."""
    for start, kind in FORMATS.items():
        if re.match(start, data[:4096]):
            raise InputError(f"it is {kind}")


def refuse_wkt(data: bytes) -> None:
    """Refuse a table that has polygons as WKT. Call it only once no other columns locate a cell."""
    if re.search(rb"(?i)POLYGON ?Z? ?\(\(", data[:65536]):
        raise InputError(
            f"it is a table of polygons as WKT; read it with shapely, and {USE_FROM_POLYGONS}"
        )
