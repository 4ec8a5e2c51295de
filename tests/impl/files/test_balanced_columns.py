"""After balancing, no column that locates a cell is stale in silence."""

import csv

import pytest

from tests import commands
from tests.impl.files import samples

ROWS = samples.squares(2)


def balanced(columns):
    """`columns` makes a row of a cell's level and box."""
    rows = [columns(s[0], *box) for s, box in zip(ROWS, samples.bounds(ROWS).tolist(), strict=True)]
    lines = [",".join(rows[0]), *(",".join(map(str, row.values())) for row in rows)]
    run = commands.quadcolor("balance", "-", stdin="\n".join(lines).encode())
    return list(csv.DictReader(run.out.splitlines())), run.err


def centers(level, left, bottom, right, top):
    return {"x": (left + right) / 2, "y": (bottom + top) / 2, "level": level}


def test_values_show_what_a_column_measures_whatever_its_name():
    rows, said = balanced(
        lambda level, *box: centers(level, *box) | {"q": box[2] - box[0], "top": box[3], "f": 6}
    )
    assert len(rows) > len(ROWS)
    assert "q has the dx" in said
    assert ": f " not in said
    for row in rows:
        x, y, level, q, top, f = map(float, row.values())
        assert q == (48 / 2**level)
        assert top == (y + 16 / 2**level)
        assert f == 6
        assert 100 < x < 148


@pytest.mark.parametrize(
    "value",
    [
        lambda left, bottom, right, top: 3.28 * (right - left),
        lambda left, bottom, right, top: (left / 100) ** 2,
        lambda left, bottom, right, top: f"POLYGON (({right} {top} {left} {top} {left} {bottom}))",
    ],
)
def test_a_column_that_follows_the_cells_is_named(value):
    _, said = balanced(lambda level, *box: centers(level, *box) | {"q": value(*box), "f": 6})
    assert "q is kept as data" in said
    assert "f is kept" not in said


def test_a_side_at_zero_stays_zero():
    rows, _ = balanced(
        lambda level, *box: {
            name: f"{(side - shift) * 7.3:.6f}"
            for name, side, shift in zip(
                ("xmin", "ymin", "xmax", "ymax"), box, (124, -4, 124, -4), strict=True
            )
        }
    )
    assert max(len(field) for row in rows for field in row.values()) <= len("-175.200000")
    assert not any("e" in field for row in rows for field in row.values())


def test_its_own_output_is_read_whatever_the_spelling():
    content = b"# level x y\n1.000 1.000 1.000\n3.000 3.000 4.000\n"
    fine = commands.quadcolor("balance", "-", stdin=content)
    assert "5 squares, " in commands.quadcolor("color", "-", stdin=fine.out.encode()).err
