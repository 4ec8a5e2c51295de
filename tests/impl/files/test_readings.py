"""How the reading of a table is chosen, and how a user names one."""

import re
import shlex

import numpy as np
import pytest

import quadcolor
from quadcolor import InputError, Quadtree
from tests import commands
from tests.impl.files import conventions

GRADED = conventions.mesh(2)


def is_the_mesh(tree, squares):
    known = Quadtree.from_squares(squares)
    return all(
        np.array_equal(*(quadcolor.neighbor_pairs(each, adjacency) for each in (tree, known)))
        for adjacency in ("edge", "corner")
    )


def run(command, content, *options):
    return commands.quadcolor(command, "-", *options, stdin=content.encode())


@pytest.mark.parametrize("convention", conventions.CONVENTIONS)
def test_none_is_wrong_in_silence(read, caplog, convention):
    for seed in range(8):
        squares = conventions.mesh(seed)
        for decoys in conventions.DECOYS:
            content = conventions.table(squares, convention, decoys, seed)
            is_plain = convention == "from 0" and "z" not in decoys
            is_stated = convention == "boxes" or (seed % 2 == 0 and "level" not in content)
            caplog.clear()
            try:
                tree = read(content)
            except InputError as error:
                assert not (is_plain or is_stated), content
                assert "--columns" in str(error) or "--format" in str(error)
                continue
            if not is_the_mesh(tree, squares):
                assert not (is_plain or is_stated), content
                assert re.search("another mesh|no two cells touch", caplog.text), content


@pytest.mark.parametrize(
    ("convention", "decoys", "said"),
    [
        ("center with dx dy in units of 2", 2, "xc=x,yc=y,dx=dx,dy=dy"),
        ("boxes", 2, "read as boxes"),
        ("center with level in units of 2", 3, "xc=x,yc=y,level=level"),
        ("center with level in units of 2", 4, "xc=x,yc=y,level=level"),
        ("center with Delta in units of 0.0125", 0, "dx=Delta,dy=Delta"),
        ("corner with width height in units of 1", 0, "xmin=x,ymin=y,dx=width,dy=height"),
        (f"corner with level in units of {2**26}", 0, "xmin=x,ymin=y,level=level"),
        ("base grid", 0, "--format forest"),
        ("from 1", 0, "count from 1"),
    ],
)
def test_the_reading_that_fills_its_region_is_taken_and_said(
    read, caplog, convention, decoys, said
):
    content = conventions.table(GRADED, convention, conventions.DECOYS[decoys])
    assert is_the_mesh(read(content), GRADED)
    assert said in caplog.text
    fine = run("balance", content)
    assert is_the_mesh(read(fine.out), quadcolor.balance(Quadtree.from_squares(GRADED)))
    assert fine.out[:9] == content[:9]
    assert fine.out.count("\n") > content.count("\n")


def test_plain_squares_get_no_word(read, caplog):
    for seed in range(8):
        read(
            conventions.table(
                [(0, 0, 0)] if seed == 0 else conventions.mesh(2 * seed), "from 0", {}
            )
        )
    assert caplog.text == ""


def test_valid_squares_that_may_count_from_1(read, caplog):
    squares = [(1, 1, 0), (1, 0, 1), (1, 1, 1), *((2, x, y) for x in (0, 1) for y in (0, 1))]
    tree = read(conventions.table(squares, "all from 1", {}))
    assert list(tree) == [(level + 1, x + 1, y + 1) for level, x, y in squares]
    assert "count from 1" in caplog.text


def test_one_row_out_of_range_is_an_error_though_a_base_grid_would_be_full(read):
    content = "level,x,y\n0,0,0\n0,1,0\n"
    with pytest.raises(InputError, match=r"line 3: x is 1, out of range.*--format forest"):
        read(content)
    assert list(read(content, format="forest")) == [(1, 0, 0), (1, 1, 0)]


def test_a_base_grid_with_holes_needs_the_option(read):
    content = conventions.table(squares := conventions.mesh(1), "base grid", {})
    with pytest.raises(InputError, match="--format forest"):
        read(content)
    assert is_the_mesh(read(content, format="forest"), squares)


def test_a_base_grid_may_start_anywhere():
    fine = run("balance", "level,x,y\n0,-3,5\n2,-8,20\n", "--format", "forest")
    assert fine.out.split() == ["level,x,y", "1,-6,10", "1,-5,10", "1,-6,11", "1,-5,11", "2,-8,20"]


def test_two_meshes_are_refused_with_the_option_for_each():
    rows = ["0,0,1,1,0.5,0.5,1", "1,0,2,1,0.5,2.5,1", "2,0,3,1,0.5,1.5,1"]
    content = "\n".join(["xmin,ymin,xmax,ymax,xc,yc,dx", *rows])
    refusal = run("color", content)
    options = re.findall(r"--columns \S+[^;\s]", refusal.err)
    colors = [run("color", content, *shlex.split(option)).out.split()[1:] for option in options]
    assert refusal.status == 2
    assert len(colors) == 2
    assert [[row[-1] for row in rows] for rows in colors] == [list("101"), list("110")]


def test_a_fault_does_not_hand_the_table_to_a_decoy(read):
    content = conventions.table(GRADED, "center with dx dy in units of 2", conventions.DECOYS[1])
    with pytest.raises(InputError, match="line"):
        read(content + "5,5,13,3,3\n")


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        ("k,i,j\n1,0,0\n2,2,1\n", "level=k,x=i,y=j"),
        ("A title\nk;I;j;z\n1;0;0;7\n2;2;1;7\n", "y=3, level=k, x=i"),
        ("k i j\n1 0 0\n2 2 1\n", "level=1,x=2,y=3"),
        ("# 1:x 2:y 3:z 4:Level\n.25 .25 0 .5\n.625 .375 0 .25\n", "xc=1,yc=2,dx=4,dy=4"),
        ("a,0,0,1\nb,2,1,2\n", "x=2,y=3,level=4"),
        ("left,top,w\n0,2,2\n2,2,1\n", "xmin=left,ymax=top,dx=w,dy=w"),
        ("l,b,r,t\n0,0,2,2\n2,1,3,2\n", "xmin=l,ymin=b,xmax=r,ymax=t"),
        ("key\n0\n12\n", "quadkey=key"),
        ("p,q,k,i,j\n4,4,0,0,0\n5,4,1,0,1\n", "root_x=p,root_y=q,level=k,x=i,y=j"),
    ],
)
def test_columns_can_be_named(read, content, columns):
    roles = dict(pair.strip().split("=") for pair in columns.split(","))
    assert list(read(content, columns=roles)) == [(1, 0, 0), (2, 2, 1)]
    for command in ("info", "balance", "chromatic"):
        assert run(command, content, "--columns", columns).status == 0
    colored = run("color", content, "--columns", columns)
    assert run("check", colored.out, "--columns", columns).status == 0


def test_columns_of_an_array_can_be_named(tmp_path):
    np.save(tmp_path / "m.npy", [(9, 0, 0, 1, 9), (9, 2, 1, 2, 9)])
    tree = quadcolor.read(tmp_path / "m.npy", columns={"x": "2", "y": "3", "level": "4"})
    assert list(tree) == [(1, 0, 0), (2, 2, 1)]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("level", "takes ROLE=NAME"),
        ("x=a,x=b", "each role once"),
        ("depth=a", "a role of --columns must be one of"),
        ("x=a,y=b,dx=c", "do not locate a cell"),
        ("xc=a,yc=b,dx=c,dy=c,level=c", "do not locate a cell"),
        ("level=a,x=b,y=4", "0 columns are named 4"),
        ("level=a,x=b,y=d", "the names that were given"),
    ],
)
def test_columns_that_cannot_be_used(columns, message):
    refusal = run("color", "a,b,c\n1,0,0\n", "--columns", columns)
    assert refusal.status == 2
    assert message in refusal.err


def test_columns_are_for_tables():
    refusal = run("color", '{"type": "Feature"}', "--columns", "quadkey=a")
    assert refusal.status == 2
    assert "is for tables" in refusal.err


@pytest.mark.parametrize(
    "content",
    [
        '"level" "x" "y"\n"1" 1 0 0\n"7" 1 1 0\n"9" 1 1 1\n',
        "level\tx\ty\n1\t1\t0\t0\n2\t1\t1\t0\n3\t1\t1\t1\n",
    ],
)
def test_the_row_names_of_r(read, content):
    assert list(read(content)) == [(1, 0, 0), (1, 1, 0), (1, 1, 1)]
    assert run("color", content).out.startswith(",level,x,y,color\n1,1,0,0,")
