"""The rules by which a table's reading is chosen, each on tables whose true mesh is known."""

import re

import pytest

from quadcolor import InputError, Quadtree
from quadcolor.errors import Cause
from quadcolor.files.text_tables import parsed
from tests.impl.files import truth
from tests.impl.files.test_readings import is_the_mesh, run


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows), ""])


def refusal(read, content, **options):
    with pytest.raises(InputError) as caught:
        read(content, **options)
    return caught.value


def are_valid_squares(content):
    """Such a table is obeyed, whatever its writer meant. Without a z, --format csv tells."""
    return "level" in content and run("info", content, "--format", "csv").status == 0


@pytest.mark.parametrize("convention", range(len(truth.CONVENTIONS)), ids=truth.CONVENTIONS)
def test_each_table_is_read_rightly_or_refused(tmp_path, read, convention):
    for round in range(6):
        case = truth.case(round * len(truth.CONVENTIONS) + convention)
        verdict, found = truth.outcome(case, tmp_path / "case.csv")
        if verdict == "wrong":
            assert case.convention != "squares"
            assert are_valid_squares(case.content), case.content
        if verdict == "refused":
            assert case.convention not in ("boxes", "squares") or ",z" in case.content
            for option in truth.offered(str(found)):
                read(case.content, **option)


def test_the_truth_can_tell_a_wrong_reading():
    row = Quadtree.from_squares([(2, 0, 0), (2, 1, 0)])
    corner_to_corner = Quadtree.from_squares([(2, 0, 0), (2, 1, 1)])
    assert truth.is_proper_for(row, corner_to_corner)
    assert not truth.is_proper_for(corner_to_corner, row)


def test_the_size_of_the_sample_decides_nothing(tmp_path, monkeypatch):
    def outcomes():
        found = [truth.outcome(truth.case(seed), tmp_path / "m")[1] for seed in range(200, 240)]
        return [str(each) if isinstance(each, InputError) else each for each in found]

    whole = outcomes()
    monkeypatch.setattr(parsed, "SAMPLE", 2)
    assert outcomes() == whole


# Three by three cells of side 4. The middle one is split into 16, and one at a corner is missing.
COARSE = [(4 * i, 4 * j, 4) for j in range(3) for i in range(3) if (i, j) not in ((1, 1), (2, 2))]
RATIO_4 = COARSE + [(4 + i, 4 + j, 1) for j in range(4) for i in range(4)]
LEVEL = {4: 0, 1: 1}
EDITS = {
    "centers at a ratio of 4": (
        "x,y,level",
        lambda x, y, side: (x + side / 2, y + side / 2, LEVEL[side]),
        "ratio of 4.*multiply level by 2",
    ),
    "indices at a ratio of 4": (
        "level,x,y",
        lambda x, y, side: (LEVEL[side], x // side, y // side),
        "ratio of 4.*multiply level by 2",
    ),
    "levels from the finest": (
        "x,y,Level",
        lambda x, y, side: (x + side / 2, y + side / 2, side // 2),
        "Level counts up from the finest cell: subtract it",
    ),
    "half widths": (
        "x,y,w,h",
        lambda x, y, side: (x + side / 2, y + side / 2, side / 2, side / 2),
        "half widths: multiply w and h by 2",
    ),
    "inclusive bounds": (
        "xmin,ymin,xmax,ymax",
        lambda x, y, side: (x, y, x + side - 1, y + side - 1),
        "inclusive: add 1 to xmax and ymax",
    ),
}


@pytest.mark.parametrize("convention", EDITS)
def test_a_convention_with_gaps_is_refused_with_its_edit_and_no_option(read, convention):
    header, row, edit = EDITS[convention]
    message = str(refusal(read, table(header, (row(*cell) for cell in RATIO_4))))
    assert re.search(edit, message)
    assert "--" not in message


@pytest.mark.parametrize(
    ("header", "convention", "options"),
    [
        ("x,y,level", "centers at a ratio of 4", {"format": "centers"}),
        ("a,b,c", "centers at a ratio of 4", {"columns": {"xc": "a", "yc": "b", "level": "c"}}),
        ("level,x,y", "indices at a ratio of 4", {"format": "forest"}),
    ],
)
def test_the_users_own_options_are_obeyed_with_a_notice(read, caplog, header, convention, options):
    row = EDITS[convention][1]
    tree = read(table(header, (row(*cell) for cell in RATIO_4)), **options)
    assert len(tree) == len(RATIO_4)
    assert "more cells would touch if the table were edited" in caplog.text


def test_sure_names_are_obeyed_with_a_notice(read, caplog):
    assert len(read(table("x,y,dx,dy", ((2 * k, 0, 1, 1) for k in range(5))))) == 5
    assert "multiply dx and dy by 2" in caplog.text


def test_a_height_is_not_taken_for_a_level(read):
    centers = [(2, 2), (6, 2), (2, 6), (5, 5), (7, 5), (5, 7), (7, 7)]
    error = refusal(read, table("x,y,z", ((x / 8, y / 8, 0) for x, y in centers)))
    assert error.cause is Cause.NO_SIZE
    assert "no column gives a size" in str(error)
    assert truth.offered(str(error)) == []


def test_a_ratio_of_8_cuts_off_the_largest_cells(read):
    coarse = [(4 + 8 * i, 4, 0) for i in range(3)]
    fine = [(i + 0.5, 8.5 + j, 1) for j in range(2) for i in range(8)]
    assert refusal(read, table("x,y,level", coarse + fine)).cause is Cause.NO_SIZE


def test_a_reading_that_is_cut_off_does_not_hand_the_table_to_a_worse_one(tmp_path):
    verdict, _ = truth.outcome(truth.case(11697), tmp_path / "case.csv")
    assert verdict == "refused"


def test_a_mask_may_leave_a_few_coarse_cells_by_themselves(read):
    strays = [(3, 0, 0), (3, 7, 1), (3, 4, 7)]
    squares = strays + [(4, x, y) for x in range(6, 10) for y in range(5, 9)]
    rows = (((x + 0.5) / 2**level, (y + 0.5) / 2**level, level) for level, x, y in squares)
    assert is_the_mesh(read(table("x,y,level", rows)), squares)


@pytest.mark.parametrize("header", ["level,x,y", "z,x,y"])
def test_valid_squares_may_be_scattered(read, header):
    squares = [(5, 0, 0), (5, 4, 0), (5, 8, 8), (6, 30, 30), (6, 34, 30), (6, 40, 2)]
    assert list(read(table(header, squares))) == squares


def test_scattered_squares_keep_their_levels_beside_a_constant_column(read):
    squares = [(5, 3, 3), (6, 4, 3), (5, 8, 8), (6, 30, 30), (6, 34, 30), (6, 40, 2)]
    assert list(read(table("level,x,y,h", ((*square, 1) for square in squares)))) == squares


def test_valid_squares_are_refused_if_named_widths_do_better(read):
    content = table("x,y,size,level", ((*cell, 12) for cell in RATIO_4))
    by_size, by_level = truth.offered(str(refusal(read, content)))
    assert list(read(content, **by_size)) == list(read(table("xmin,ymin,dx", RATIO_4)))
    assert set(read(content, **by_level).level) == {12}


def test_a_guess_in_which_nothing_touches_is_refused_if_another_column_does_better(read):
    rows = ((x + side / 2, y + side / 2, 0.25, side) for x, y, side in RATIO_4)
    first, *_ = truth.offered(str(refusal(read, table("x,y,h,cell", rows))))
    assert first == {"columns": {"xc": "x", "yc": "y", "dx": "cell", "dy": "cell"}}


@pytest.mark.parametrize("side", [8, 60])
def test_a_tie_is_settled_for_the_reading_with_every_pair_at_any_size(read, caplog, side):
    cut = 3 * side // 4
    coarse = [(6, x, y) for x in range(side) for y in range(cut, side)]
    fine = [(7, x, y) for x in range(2 * side) for y in range(2 * cut)]
    squares = coarse + [(k, x, y) for k, x, y in fine if x < 2 * cut or y >= side // 2]
    rows = ((x << 7 - k, y + 1 << 7 - k, 1 << 7 - k) for k, x, y in squares)
    assert is_the_mesh(read(table("x,y,size", rows)), squares)
    assert "another mesh too" in caplog.text


def test_a_tie_stands_if_an_edge_is_lost(read):
    rows = [(5, 1, 1), (2, 2, 2), (0, 2, 2), (4, 1, 1), (0, 4, 1), (1, 4, 1)]
    assert "different meshes" in str(refusal(read, table("x,y,size", rows)))


def test_one_width_is_no_rival_to_two(read):
    oblong = table("xmin,ymin,dx,dy", ((x, 2 * y, side, 2 * side) for x, y, side in RATIO_4))
    assert read(oblong) == read(table("xmin,ymin,dx", RATIO_4))


def test_an_option_is_offered_only_if_it_works(read):
    cells = [(0, 0, 0), (0, 1, 0), (1, 4, 0), (1, 5, 0), (1, 4, 1), (1, 5, 1)]
    content = table("level,x,y,z", ((*cell, -2.5) for cell in cells))
    (option,) = truth.offered(str(refusal(read, content)))
    assert len(read(content, **option)) == 6


def test_a_name_that_cannot_be_typed_is_offered_by_position(read):
    content = table('x,y,"size\n*",level', ((*cell, 12) for cell in RATIO_4))
    first, _ = truth.offered(str(refusal(read, content)))
    assert first == {"columns": {"xmin": "1", "ymin": "2", "dx": "3", "dy": "3"}}


def test_without_a_header_no_mesh_with_gaps_is_offered(read):
    blocks = [
        (1, 1, 4),
        (5, 1, 4),
        (5, 5, 4),
        (1, 5, 2),
        (1, 7, 2),
        (3, 7, 2),
        (3, 5, 1),
        (4, 5, 1),
    ]
    message = str(refusal(read, table("", blocks)))
    assert truth.offered(message) == []
    assert "--columns" in message
