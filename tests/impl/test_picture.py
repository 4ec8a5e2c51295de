from xml.etree import ElementTree

import pytest

import quadcolor
from quadcolor import Quadtree, picture

SVG = "{http://www.w3.org/2000/svg}"
TREE = Quadtree.from_squares([(1, 0, 0), (1, 1, 0), (2, 0, 3)])


def parts(drawn, tag):
    return list(ElementTree.fromstring(drawn._repr_svg_().encode()).iter(SVG + tag))


def test_cells_and_legend():
    drawn = quadcolor.draw(TREE, [1, 0, 1])
    assert [r.get("fill") for r in parts(drawn, "rect")] == [picture.PALETTE[k] for k in (1, 0, 1)]
    assert [t.text for t in parts(drawn, "text")] == ["color 0: 1", "color 1: 2"]


def test_y_up_or_down():
    for y_up, tops in ((False, ["0", "0", "450"]), (True, ["300", "300", "0"])):
        assert [r.get("y") for r in parts(quadcolor.draw(TREE, y_up=y_up), "rect")] == tops


def test_a_deep_mesh_fills_the_picture():
    deep = Quadtree.from_squares([(60, 2**60 - 2, 7), (60, 2**60 - 1, 7)])
    assert [(r.get("x"), r.get("width")) for r in parts(quadcolor.draw(deep), "rect")] == [
        ("0", "300"),
        ("300", "300"),
    ]


def test_text_stays_text():
    drawn = quadcolor.draw(TREE, title="<script>&\x00\udce9", labels={0: "</text>"})
    assert [t.text for t in parts(drawn, "text")] == ["<script>&\ufffd\ufffd", "</text>"]


def test_too_many_cells_are_refused(monkeypatch):
    monkeypatch.setattr(picture, "MAX_CELLS", 2)
    with pytest.raises(quadcolor.InputError, match="limited to 2 cells"):
        quadcolor.draw(TREE)


def test_a_long_title_is_wrapped_above_the_squares():
    title = "a mesh of the harbor " * 12
    lines = [line.text for line in parts(quadcolor.draw(TREE, title=title), "text")]
    assert " ".join(lines) == title.strip()
    assert max(map(len, lines)) * 9 < picture.SIZE


def test_a_picture_is_saved(tmp_path):
    drawn = quadcolor.draw(TREE, title="caf\u00e9")
    drawn.save(tmp_path / "mesh.svg")
    assert (tmp_path / "mesh.svg").read_bytes() == drawn.svg.encode()
    with pytest.raises(quadcolor.InputError, match="saved as"):
        drawn.save(tmp_path / "mesh.png")
