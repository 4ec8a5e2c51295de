"""Contact, held against a picture: the sets of points and of unit cells that a box covers."""

from itertools import product

from quadcolor_spec import boxes, squares
from quadcolor_spec.boxes import Box
from quadcolor_spec.squares import ROOT, Square

BOXES = [Box(x, y, side) for x, y, side in product(range(-1, 4), range(-1, 4), (1, 2, 3))]


def points(b, closed=True):
    return set(product(range(b.x, b.x + b.side + closed), range(b.y, b.y + b.side + closed)))


def test_contact_between_boxes():
    for a, b in product(BOXES, repeat=2):
        overlapping = bool(points(a, False) & points(b, False))
        common = 0 if overlapping else len(points(a) & points(b))
        assert boxes.overlap(a, b) == overlapping
        assert boxes.touch(a, b) == (common > 0)
        assert boxes.share_edge(a, b) == (common > 1)
        assert boxes.holds_upper_left_corner(a, b) == ((b.x, b.y) in points(a))
        assert boxes.is_right_of(a, b) == (min(points(a))[0] >= max(points(b))[0])
        assert boxes.is_below(a, b) == (min(points(a))[1] >= max(points(b))[1])


def test_family():
    s = Square(2, 1, 2)
    assert squares.children(s) == [(3, 2, 4), (3, 3, 4), (3, 2, 5), (3, 3, 5)]
    assert {squares.parent(child) for child in squares.children(s)} == {s}
    assert squares.ancestors(Square(4, 15, 13)) == [(3, 7, 6), (2, 3, 3), (1, 1, 1), ROOT]
    assert squares.box(s, 4) == (4, 8, 4)


def test_a_square_lies_in_the_root():
    inside = {
        s
        for s in product(range(-1, 3), range(-1, 6), range(-1, 6))
        if squares.is_square(Square(*s))
    }
    assert inside == {(k, x, y) for k in range(3) for x in range(2**k) for y in range(2**k)}


def test_there_is_no_depth_limit():
    large = Square(1, 0, 0)
    middle = 2**199
    assert squares.share_edge(large, Square(200, middle, middle - 1))
    assert squares.touch(large, Square(200, middle, middle))
    assert not squares.share_edge(large, Square(200, middle, middle))
    assert not squares.touch(large, Square(200, middle + 1, middle))
    assert squares.overlap(large, Square(200, middle - 1, 0))
