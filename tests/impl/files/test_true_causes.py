"""Tables as solvers and spreadsheets write them are read, or refused for the true cause."""

import pickle

import pytest

from quadcolor import InputError
from quadcolor.errors import Cause
from tests.impl.files.test_readings import is_the_mesh, run
from tests.impl.files.test_rules import refusal, table

SQUARES = [(1, 1, 0), (1, 0, 1), (1, 1, 1), (2, 0, 0), (2, 1, 0), (2, 0, 1), (2, 1, 1)]
BOXES = "".join(
    f"{row} {x / 2**k} {y / 2**k} {(x + 1) / 2**k} {(y + 1) / 2**k}\n"
    for row, (k, x, y) in enumerate(SQUARES, 1)
)
BY_NAME = {"xmin": "xlo", "ymin": "ylo", "xmax": "xhi", "ymax": "yhi"}
BY_POSITION = {"xmin": "2", "ymin": "3", "xmax": "4", "ymax": "5"}
STEP_ABOVE = f"ITEM: STEP\n0\nITEM: COUNT\n7\nITEM: CELLS id xlo ylo xhi yhi\n{BOXES}"


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("place", [0, 3])
def test_a_heading_of_two_lines_stays_whole(place, delimiter, ending):
    heading = f'"depth{ending}(m)"'
    rows = [["level", "x", "y"], ["1", "0", "0"], ["1", "1", "0"]]
    for row, field in zip(rows, [heading, "5", "6"], strict=True):
        row.insert(place, field)
    content = "".join(delimiter.join(row) + ending for row in rows)
    colored = run("color", content)
    assert heading in colored.out
    assert "left out" not in colored.err
    assert (
        "line 5: x is 9" in run("color", content + delimiter.join("1911" if place else "1191")).err
    )


def test_an_inch_mark_in_a_title_opens_no_quotes(read):
    assert len(read('A 5" plate\n"level","x","y"\n1,0,0\n')) == 1


@pytest.mark.parametrize("columns", [BY_NAME, BY_POSITION])
def test_lone_numbers_above_the_header_are_titles(read, caplog, columns):
    assert list(read(STEP_ABOVE, columns=columns)) == SQUARES
    assert "lines 1, 2, 3" in caplog.text


def test_lone_numbers_far_above_a_known_header(read):
    assert list(read("100\n0.25\na\nb\nc\nd\n" + table("level,x,y", SQUARES))) == SQUARES


def test_quadkeys_are_no_titles_for_a_later_comment(read):
    assert len(read("00\n01\n02\n03\n1\n# elsewhere these are z x y\n2\n")) == 6


@pytest.mark.parametrize(("content", "line"), [(STEP_ABOVE, 2), ("100" + table("", SQUARES), 1)])
def test_lone_numbers_above_unknown_columns_are_named(read, content, line):
    message = str(refusal(read, content))
    assert f"line {line}, " in message
    assert "stands above rows of" in message


@pytest.mark.parametrize("counts", ["7 33", "120 0.5", "120"])
def test_a_short_line_above_columns_that_are_given_by_position(read, caplog, counts):
    assert list(read(f"{counts}\n{BOXES}", columns=BY_POSITION)) == SQUARES
    assert "line 1: a title" in caplog.text


def test_a_first_row_that_is_cut_short_is_no_title(read):
    error = refusal(read, "1,0\n1,1,0\n1,1,1\n", columns={"level": "1", "x": "2", "y": "3"})
    assert "line 1" in str(error)


@pytest.mark.parametrize("words", ["ITEM: CELLS id", "cells of step id", "Grid id"])
def test_words_before_the_names(read, words):
    error = refusal(read, f"{words} xmin ymin xmax ymax\n{BOXES}")
    assert "line 1: the header has more names than a row has fields" in str(error)


def test_a_last_column_may_be_empty_in_every_row(read):
    assert list(read(table("level,x,y,note", SQUARES))) == SQUARES


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("depth,col,row", {"columns": {"level": "depth", "x": "col", "y": "row"}}),
        ("level,x,y", {"format": "csv"}),
    ],
)
def test_indices_from_1_under_the_users_own_option(read, header, options):
    error = refusal(read, table(header, ((k, x + 1, y + 1) for k, x, y in SQUARES)), **options)
    assert error.cause is Cause.OUT_OF_RANGE
    assert "seem to count from 1" in str(error)


def test_one_index_out_of_range_is_not_blamed_on_counting_from_1(read):
    content = table("k,i,j", [*SQUARES, (3, 8, 1)])
    assert "from 1:" not in str(refusal(read, content, columns={"level": "k", "x": "i", "y": "j"}))


# Each level splits the lower left cell of the one before, at some distance from the origin.
DEEP = [(k, x, y) for k in range(1, 14) for x, y in ((1, 0), (0, 1), (1, 1))]


@pytest.mark.parametrize("sizes", ["level", "size"])
def test_too_few_digits(read, sizes):
    def written(digits):
        rows = []
        for k, x, y in DEEP:
            side = 0.3 / 2**k
            center = [f"{0.17 + (index + 0.5) * side:.{digits}g}" for index in (x, y)]
            rows.append([*center, k if sizes == "level" else side])
        return table(f"x,y,{sizes}", rows)

    assert is_the_mesh(read(written(12)), DEEP)
    error = refusal(read, written(5))
    assert error.cause is Cause.TOO_FEW_DIGITS
    assert "too few digits for the smallest cells" in str(error)


def test_an_error_names_the_columns_as_the_file_does(read):
    error = refusal(read, "y,x,level\n1,7,0\n", columns={"level": "y", "x": "x", "y": "level"})
    assert "line 2: x is 7, out of range" in str(error)
    error = refusal(read, "y,x,level\n1.5,0,0\n", columns={"level": "y", "x": "x", "y": "level"})
    assert "line 2: y is '1.5', which is not an integer" in str(error)


def test_the_cause_survives_each_rewording_and_a_pickle(read):
    error = refusal(read, "level,x,y\n1,0,0\n2,1,1\n")
    assert error.cause is Cause.OVERLAP
    assert pickle.loads(pickle.dumps(error)).cause is Cause.OVERLAP
    assert InputError("as an earlier release stored it", [3]).cause is Cause.OTHER


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("value", ["inf", "nan", "1e308", 2**63 - 1])
@pytest.mark.parametrize("header", ["xmin,ymin,xmax,ymax", "x,y,dx,dy", "a,x,y,z"])
def test_a_huge_number_is_refused_with_no_warning_from_numpy(read, header, value):
    rows = [(k, 0, k + 1, 1) for k in range(5)]
    assert "line" in str(refusal(read, table(header, [*rows, [value] * 4])))
