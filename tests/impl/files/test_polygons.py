"""The one step from polygons to a tree."""

import numpy as np
import pytest

import quadcolor
from quadcolor import InputError, Quadtree, from_polygons
from quadcolor_proofs import generated
from tests.impl.files import samples
from tests.impl.files.samples import outlines, stretched, turned

FORMS = {
    "plain": outlines,
    "clockwise": lambda rows: outlines(rows)[:, ::-1],
    "closed": lambda rows: outlines(rows, [*samples.RING, (0, 0)]).tolist(),
    "hanging": lambda rows: outlines(rows, samples.WITH_MIDPOINTS),
    "single": lambda rows: (outlines(rows) / 3).astype(np.float32),
    "turned": lambda rows: turned(outlines(rows), 45),
    "barely turned, far away": lambda rows: turned(outlines(rows), 0.3) + np.array([6e5, 4e6]),
    "turned, single": lambda rows: turned(outlines(rows), 100).astype(np.float32),
    "stretched": lambda rows: stretched(outlines(rows)),
    "stretched, turned": lambda rows: turned(stretched(outlines(rows)), -20),
    "shrunk": lambda rows: outlines(rows, scale=0.8),
    "barely shrunk, turned": lambda rows: turned(outlines(rows, scale=0.995), 10),
}


def pairs(tree):
    return [quadcolor.neighbor_pairs(tree, kind).tolist() for kind in ("edge", "corner")]


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


@pytest.mark.parametrize("form", FORMS)
def test_no_cells_are_joined_or_parted(form):
    for seed in range(40):
        depths = [2 + (seed + k) % 6 for k in range(1 + seed % 4)]
        rows = generated.mesh(seed, depths, graded=seed % 3 / 2, kept=(1, 0.9, 0.7)[seed // 3 % 3])
        assert pairs(from_polygons(FORMS[form](rows))) == pairs(Quadtree.from_squares(rows)), seed


def test_a_moved_cell_is_refused_or_said(caplog):
    for seed in range(60):
        cells = outlines(samples.squares(2))
        draw = np.random.default_rng(seed)
        cells[draw.integers(len(cells)), :, seed % 2] += 10 ** draw.uniform(-4, 0)
        caplog.clear()
        try:
            from_polygons(cells)
        except InputError as error:
            assert error.rows
        else:
            assert caplog.text


@pytest.mark.parametrize(
    ("form", "said"),
    [("plain", ""), ("turned", ""), ("stretched", "unequal widths"), ("shrunk", "shrunk to 0.8 ")],
)
def test_what_is_assumed_is_said(caplog, form, said):
    from_polygons(FORMS[form](samples.squares(2)))
    assert said in caplog.text
    assert len(caplog.records) == bool(said)


@pytest.mark.parametrize("scale", [0.5, 0.25, 0.3])
def test_cells_shrunk_far_need_their_scale(caplog, scale):
    grid = [(2, x, y) for x in range(4) for y in range(4)]
    assert (
        len(quadcolor.neighbor_pairs(from_polygons(outlines(grid, scale=scale), scale=scale))) == 42
    )
    assert not caplog.text
    try:
        from_polygons(outlines(grid, scale=scale))
    except InputError as error:
        assert "give the scale" in str(error)
    else:
        assert "no two cells touch" in caplog.text
        assert "give the scale" in caplog.text


def test_shrunk_cells_at_the_end_of_single_precision():
    rows = generated.mesh(5, [19])
    cells = ((outlines(rows, scale=0.95) - (100, -20)) / (48, 32)).astype(np.float32)
    assert from_polygons(cells) == Quadtree.from_squares(rows)


UNIT = box(0, 0, 1, 1)


@pytest.mark.parametrize(
    ("polygons", "rows", "cause"),
    [
        ([UNIT, [(1, 0), (2, 0), (1, 1)]], (1,), "triangle"),
        ([UNIT, [(1, 0), (2, 0), (2, 1.5), (1, 1)]], (1,), "not a rectangle"),
        ([UNIT, [(1, 0), (2, 0), (2, 1), (1.5, 0.5), (1, 1)]], (1,), "not a rectangle"),
        ([UNIT, box(1, 0, 2, 1), UNIT], (0, 2), "repeated"),
        ([box(0, 0, 2, 2), box(2, 0, 4, 2), UNIT], (0, 2), "overlap"),
        ([UNIT, box(1, 0, 2, 1), box(0.5, 1, 1.5, 2)], (2,), "no quadtree"),
        ([box(0, 0, 3, 3), *(box(3, k, 4, k + 1) for k in range(3))], None, "no quadtree"),
        ([UNIT, box(1, 0, np.nan, 1)], (1,), "not a usable vertex"),
        ([UNIT, "square"], (1,), "sequence of"),
        (
            np.float32([box(4e6 + k / 5, 0, 4e6 + k / 5 + 0.2, 0.2) for k in range(9)]),
            None,
            "single",
        ),
    ],
)
def test_what_is_no_quadtree(polygons, rows, cause):
    with pytest.raises(InputError, match=cause) as caught:
        from_polygons(polygons)
    assert caught.value.rows == rows or (rows is None and caught.value.rows)


def test_no_polygons_and_no_scale():
    assert len(from_polygons([])) == 0
    with pytest.raises(InputError, match="scale must be above 0"):
        from_polygons([UNIT], scale=0)
