"""A reading that leaves gaps is not taken, or offered, lightly. And a refusal names the cause."""

import re
import shlex

import pytest

from quadcolor import InputError
from quadcolor.files.text_tables import parsed, trials
from tests.impl.files import conventions
from tests.impl.files.test_readings import GRADED, is_the_mesh, run

HOLED = conventions.mesh(1)


def table(header, row, squares=GRADED):
    """`row` makes the fields of a square's level, corner and side, in units of the finest."""
    rows = (row(k, x << 4 - k, y << 4 - k, 2 ** (4 - k)) for k, x, y in squares)
    return "\n".join([header, *(",".join(map(str, fields)) for fields in rows), ""])


def wide(level, x, y, side):
    return 2 * x, y, 2 * side, side


@pytest.mark.parametrize(
    "content",
    [
        table("x,y,w,h", wide),
        table("x,y,across,size", wide),
        table("x,y,h,up,depth", lambda k, x, y, s: (x + s / 2, 3 * y + 1.5 * s, s, 3 * s, 1 + x)),
        table("xmin,ymin,dx,dy", wide),
        table("x_min,y_max,size", lambda k, x, y, s: (x, y + s, s)),
        table("X [m],Y [m],dx (m),dy (m)", wide),
        table(
            "x,y,level", lambda k, x, y, s: ((x + s / 2) * 0.7 + 1e-14 * y, y + s / 2 - 1e-7 * x, k)
        ),
    ],
)
def test_it_is_read(read, content):
    assert is_the_mesh(read(content), GRADED)


@pytest.mark.parametrize("count", ["{}", "{} cells", "{} 3"])
def test_a_line_that_counts_the_rows_is_named(read, caplog, count):
    rows = "".join(f"{k} {x} {y}\n" for k, x, y in GRADED)
    assert list(read(f"{count.format(len(GRADED))}\n{rows}")) == GRADED
    assert "line 1" in caplog.text
    with pytest.raises(InputError, match="line"):
        read(f"{count.format(len(GRADED) + 1)}\n{rows}")


def test_a_guess_that_leaves_gaps_says_so(read, caplog):
    read(table("x,y,h", lambda k, x, y, s: (x, y, s)))
    assert "gaps" not in caplog.text
    read(table("x,y,h", lambda k, x, y, s: (x, y, s), HOLED))
    assert "that is a guess, and the cells leave gaps" in caplog.text


@pytest.mark.parametrize(
    ("content", "count"),
    [
        (table("x,y,size,level", lambda k, x, y, s: (x, y, s, 10)), 2),
        (table("x,y,a,b,level", lambda *square: (*wide(*square), 10)), 2),
        (
            table(
                "level,x,y,xmin,ymin,xmax,ymax", lambda k, x, y, s: (9, x, y, x, y, x + s, y + s)
            ),
            2,
        ),
        (table("z,x,y,level", lambda k, x, y, s: (k, x // s, y // s, 10 * k)), 1),
        (table("zoom,x,y,level", lambda k, x, y, s: (k, x // s, y // s, 10 * k)), 1),
        (table("level,x,y", lambda k, x, y, s: (4 - k, x, y)), 0),
        (table("", lambda k, x, y, s: (x, y, x + s, y + s)), 1),
    ],
)
def test_the_first_option_gives_the_mesh_and_any_other_is_marked(read, content, count):
    refusal = run("color", content)
    offers = re.findall(r"for ([^;]*), give (--\w+ [^;\s]+)", refusal.err)
    assert refusal.status == 2, refusal.err
    assert len(offers) == count, refusal.err
    for place, (meaning, option) in enumerate(offers):
        flag, value = shlex.split(option)
        asked = dict(pair.split("=") for pair in value.split(",")) if flag == "--columns" else value
        tree = read(content, **{flag[2:]: asked})
        is_first = place == 0
        assert is_the_mesh(tree, GRADED) == is_first
        assert ("gaps" not in meaning) == is_first


CENTERS = table("name,x,y,dx,dy", lambda k, x, y, s: ("a", 1000 + x + s / 2, y + s / 2, s, s))
SUMS = ",".join(
    str(sum(float(row.split(",")[k]) for row in CENTERS.split()[1:])) for k in range(1, 5)
)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (f"{CENTERS}Total,{SUMS}\n", f"line {len(GRADED) + 2}: it is labelled Total"),
        (f"{CENTERS},{SUMS}\n", f"line {len(GRADED) + 2}: it holds the sums"),
        (
            table("0,1,2", lambda k, x, y, s: (k, x // s, y // s)),
            "line 1: 0,1,2 looks like a header",
        ),
        (
            table("0,1,2,3", lambda k, x, y, s: (x / 8, y, (x + s) / 8, y + s)),
            "looks like a header",
        ),
        ("x,y,level\n0,0,0\n-.5,-.5,1\n.5,-.5,1\n-.5,.5,1\n.5,.5,1\n", "lines 2 and 3: .* overlap"),
        (table("x,y,dx,dy", wide, [*GRADED, GRADED[3]]), "is repeated"),
        (
            table("XMin,YMin,XMax,YMax", lambda k, x, y, s: (x, y, x + s - 1, y + s - 1)),
            "XMax is not greater than XMin; the upper bounds look inclusive: add 1 to XMax and",
        ),
        (table("Level,x,y", lambda k, x, y, s: (4 - k, x, y)), "Level counts up from the finest"),
        ("Zoom,X,Y\n1,0,0\n61,0,0\n", "line 3: Zoom is 61"),
        ("PAR1\x15\x04", "a Parquet file; save it as CSV"),
        ("SQLite format 3\0", "an SQLite database"),
    ],
)
def test_the_cause(read, content, said):
    with pytest.raises(InputError, match=said):
        read(content)


def test_balance_drops_a_column_only_if_its_values_locate_the_cell():
    header = "x,y,dx,dy,water_level,width,levels,lon"
    content = table(
        header,
        lambda k, x, y, s: (x, y, s, s, x / 9, 3 + (x * y) % 7, 9 - k, (x + s / 2) / 7 + y / 999),
    )
    fine = run("balance", content)
    assert fine.out.startswith("x,y,dx,dy,water_level,width\n")
    assert "levels and lon: would be wrong" in fine.err
    assert "water_level is kept" in fine.err


@pytest.mark.parametrize("at", [0, 0.5])
@pytest.mark.parametrize("squares", [GRADED, HOLED, conventions.mesh(0)])
def test_a_large_table_is_located_once(read, monkeypatch, at, squares):
    lengths = []
    located = trials.located
    monkeypatch.setattr(trials, "located", lambda t, r: lengths.append(t.length) or located(t, r))
    monkeypatch.setattr(parsed, "SAMPLE", len(squares) // 3)
    content = table("x,y,dx,dy", lambda k, x, y, s: (x + at * s, y + at * s, s, s), squares)
    assert is_the_mesh(read(content), squares)
    assert lengths.count(len(squares)) == 1
