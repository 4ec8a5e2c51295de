"""Text as people save it."""

import csv
import io

import pytest

import quadcolor
from quadcolor import InputError, disk
from tests import commands

SQUARES = [(1, 0, 0), (2, 2, 1), (2, 3, 3)]
CLEAN = "level,x,y\n1,0,0\n2,2,1\n2,3,3\n"


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "mesh").write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(quadcolor.read(tmp_path / "mesh", **options))

    return read


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(
            CLEAN.replace("\n", ending)
            for ending in ("\r\n", "\r", "\n\n", ",\n", "\n,,\n", "\n# so\n")
        ),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", " ", "   ", ", ", "|", "/")),
        CLEAN.rstrip(),
        CLEAN + "level,x,y\n",
        "Maillage d'été, 2024\n\n".encode("cp1252") + CLEAN.encode(),
        "2024\n" + CLEAN,
        "MESH2D\n" + CLEAN,
        "sep=;\nY;Level;X\n0,0;1,0;0,0\n1,0;2,0;2,0\n3,0;2,0;3,0\n",
        '"level","x","y"\n"1","0","0"\n"2","2","1"\n"2","3","3"\n',
        "# level x y\n1.000e+00 0.000e+00 0.000e+00\n2.000 2.000 1.000\n2.0 3.0 3.0\n",
        "My mesh\n1,0,0\n2,2,1\n2,3,3\n",
        "z,x,y\n1,0,0\n2,2,1\n2,3,3\n",
        "0\n12\n33\n",
        "Tiles of interest\r\n0\r\n 12\r\n\r\n33",
        "name,Quad Key\n#a,0\nb,12\nc,33\n",
        "X min;Y min;X max;Y max\n0;0;0,5;0,5\n0,5;0,25;0,75;0,5\n0,75;0,75;1;1\n",
        "xmin;ymin;xmax;ymax\n0;0;2 000;2.000,0\n2,000.0;1 000;3 000;2000\n3000;3000;4 000;4000\n",
        f"```csv\n{CLEAN}```\n",
        "0 0 .5 .5\n.5 .25 .75 .5\n.75 .75 1 1\n",
        "! a mesh\n4 4\n0 4\n1 1\n3\n1 3 2\n3 3 1 ! here\n4 1 1\n",
    ],
)
def test_the_same_result_as_the_clean_file(read, content):
    assert read(content) == SQUARES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("level;x;y\n11;5;0\n11;1.000;0\n", "line 3: x is '1.000', which may mean 1 or 1000"),
        ("level;x;y\n11;1.024;0\n", "line 2: x is '1.024', which is not an integer"),
        ('level,x,y\n30,"1,024,000",0\n', "without thousands separators"),
        ("level,x,y\n60,1.15292E+18,0\n", "may have lost digits"),
        ("level,x,y\n1,0\n", "line 2: y is missing"),
        ("level,x,y\n1,0,0,7\n", "line 2: it has 4 fields"),
        ('level,x,y,name\n1,0,0,"a\nb"\n1,1,0,"open\n', "line 4: a quoted field is not closed"),
        ("level,x,y,x\n1,0,0,1\n", "2 columns are named x"),
        ("root_x,level,x,y\n0,0,0,0\n", "0 columns are named rooty"),
        ("level,x,y,z\n1,0,0,0\n", "3-D"),
        ("xmin,ymin,zmin,xmax,ymax,zmax\n0,0,0,1,1,1\n", "3-D"),
        ("x,y,depth\n0,0,1\n", "line 1, 'x,y,depth', is not a row of numbers"),
        ("1,0,o\n1,1,0\n", "line 1, '1,0,o'"),
        ("0,0,1,1\n", "--format boxes"),
        ("012\n014\n", "line 2: '014' is not a quadkey"),
        ("xmin;ymin;xmax;ymax\n1.000;0;2;1\n2,5;0;3;1\n", "both points and commas"),
        (b"PK\x03\x04", "zip archive"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 200)), "not text"),
        ("$MeshFormat\n4.1 0 8\n", "Gmsh"),
        ("4 4 4\n0 0 0\n1 1 1\n1\n1 1 1 4\n", "3-D"),
        ("4 4\n0 4\n1 1\n999999999999\n1 1 4\n", "promises 999,999,999,999 cells"),
        ("4 4\n0 4\n1 1\n1\n2 1 2\n", "line 5: this is no quadtree cell"),
        ('{"__class__": "TensorMesh"}', "a TensorMesh, not a discretize TreeMesh"),
        ('{"__class__": "TreeMesh", "h": [1e12, 1e12]}', "lacks a valid h"),
        ("{", "not valid JSON"),
    ],
)
def test_a_message_that_names_the_cause(read, content, message):
    with pytest.raises(InputError) as caught:
        read(content)
    assert message in str(caught.value)


def test_the_format_can_be_named(read):
    assert read("0,0,1,1\n", format="boxes") == [(0, 0, 0)]
    assert read("1,0,1,1\n", format="csv") == [(1, 0, 1)]


def test_level_60_and_a_huge_grid_are_read_exactly(read):
    assert read(f"level;x;y\n60;{2**60 - 1};3.0\n") == [(60, 2**60 - 1, 3)]
    assert read(f"{2**50} {2**50}\n0 0\n1 1\n1\n1 1 1\n") == [(50, 0, 2**50 - 1)]


def test_a_file_over_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(disk, "MAX_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        read(CLEAN)


@pytest.mark.parametrize("delimiter", ",;\t")
def test_carried_columns_come_out_as_they_went_in(delimiter):
    notes = [
        "#f00",
        "007",
        " 1,50 ",
        'a "b"',
        "two\r\n# lines",
        "a\rb",
        "",
        "=1+1",
        "\udce9t\udce9",
        "東京",
    ]
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(
        [["Note", "level", "x", "y"], *([note, 4, k, 0] for k, note in enumerate(notes))]
    )
    run = commands.quadcolor("color", "-", stdin=stream.getvalue().encode(errors="surrogateescape"))
    assert [row[0] for row in csv.reader(io.StringIO(run.out, newline=""))] == ["Note", *notes]
