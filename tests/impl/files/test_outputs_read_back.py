"""Text stays text in every output, and what an output cannot hold is named."""

import csv
import io
import json

import numpy as np
import pytest

import quadcolor
from tests import commands
from tests.impl.files import samples


def features(properties):
    def feature(k):
        ring = [[k, 0], [k + 1, 0], [k + 1, 1], [k, 1], [k, 0]]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "geometry": geometry, "properties": properties}

    return json.dumps({"type": "FeatureCollection", "features": [feature(0), feature(1)]}).encode()


def records(text):
    stream = io.BytesIO()
    fields = [("level", int), ("x", int), ("y", int), ("note", "U9")]
    np.save(stream, np.array([(1, 0, 0, text), (1, 1, 0, "")], fields))
    return stream.getvalue()


@pytest.mark.parametrize("extension", [".csv", ".vtu"])
@pytest.mark.parametrize("content", [features({"note": "a\0b"}), records("a\0b")], ids=len)
def test_a_nul_is_named_and_replaced(tmp_path, content, extension):
    output = tmp_path / f"out{extension}"
    run = commands.quadcolor("color", "-", "--arrays", "-o", output, stdin=content)
    assert f"note: a {extension} file cannot hold the character NUL" in run.err
    assert "a\ufffdb" in commands.quadcolor("color", output, "--arrays").out


@pytest.mark.parametrize("extension", [".csv", ".vtu"])
@pytest.mark.parametrize(
    "names", [["a\0b"], ["\ud800"], ["color", "Color"], ["a\n" * 30], ['"', "'"]], ids=ascii
)
def test_any_names_read_back(tmp_path, names, extension):
    output = tmp_path / f"out{extension}"
    content = features(dict.fromkeys(names, 1))
    assert commands.quadcolor("color", "-", "-o", output, stdin=content).status == 0
    assert commands.quadcolor("check", output).status == 0


@pytest.mark.parametrize("command", ["color", "balance"])
@pytest.mark.parametrize(
    "header",
    [
        '" =1+1",level,x,y',
        " @A1,level,x,y",
        "# +1+1,level,x,y",
        "\u00a0=1;level;x;y",
        "\u2212A1,level,x,y",
    ],
)
def test_trimming_makes_no_heading_a_formula(command, header):
    row = "5;1;0;0" if ";" in header else "5,1,0,0"
    run = commands.quadcolor(command, "-", stdin=f"{header}\n{row}\n".encode())
    first_heading = next(csv.reader(io.StringIO(run.out)))[0]
    assert first_heading[0] == " "
    assert commands.quadcolor("color", "-", stdin=run.out.encode()).out.startswith(first_heading)


def test_many_columns_of_one_name_each_get_their_own(tmp_path):
    content = f"level,x,y{',a' * 300}\n1,0,0{',7' * 300}\n".encode()
    commands.quadcolor("color", "-", "-o", tmp_path / "out.vtu", stdin=content)
    data = samples.load_grid(tmp_path / "out.vtu").GetCellData()
    assert data.GetArray("a_300").GetValue(0) == 7


def test_a_ghost_as_t8code_marks_it_gets_no_color(tmp_path):
    squares = [(1, 0, 0), (1, 1, 0)]
    cells = samples.outlines([squares[1], *squares])
    samples.save(tmp_path / "m.vtu", samples.grid(cells, arrays={"treeid": np.array([-1, 0, 0])}))
    assert list(quadcolor.read(tmp_path / "m.vtu")) == squares
