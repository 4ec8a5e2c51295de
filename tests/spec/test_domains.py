from quadcolor_spec import boxes, hanging, periodic
from quadcolor_spec.boxes import Box
from quadcolor_spec.coloring import neighbor_pairs
from quadcolor_spec.squares import ROOT, Square
from quadcolor_spec.trees import from_code


def wrapped_pairs(squares, contact, wrap_x, wrap_y):
    domain = periodic.domain(squares, wrap_x, wrap_y)
    return neighbor_pairs(squares, periodic.wrapped(contact, domain))


def test_a_domain_wraps_at_its_own_extent():
    row = [Square(3, x, 5) for x in (2, 3, 4)]
    column = [Square(3, 5, y) for y in (2, 3, 4)]
    assert periodic.domain(row, True, True) == (3, 3, 1)
    assert wrapped_pairs(row, boxes.share_edge, True, False) == [(0, 1), (0, 2), (1, 2)]
    assert wrapped_pairs(row, boxes.share_edge, False, True) == [(0, 1), (1, 2)]
    assert wrapped_pairs(column, boxes.share_edge, False, True) == [(0, 1), (0, 2), (1, 2)]
    assert wrapped_pairs(column, boxes.share_edge, True, False) == [(0, 1), (1, 2)]


def test_opposite_corners_touch_only_on_a_torus():
    ends = [Square(2, 0, 0), Square(2, 3, 3)]
    for squares in (ends, ends[::-1]):
        assert wrapped_pairs(squares, boxes.touch, True, True) == [(0, 1)]
        assert wrapped_pairs(squares, boxes.touch, True, False) == []


def test_a_cell_is_not_its_own_neighbor():
    on = periodic.domain([ROOT], True, True)
    assert not periodic.wrapped(boxes.touch, on)(ROOT, ROOT)
    assert not hanging.share_node([ROOT], on)(ROOT, ROOT)
    assert hanging.written_nodes([ROOT], on) == {ROOT: {(0, 0)}}


def test_points_strictly_inside_a_side():
    b = Box(2, 4, 2)
    found = {(x, y): hanging.ends_of_side_around((x, y), b) for x in range(8) for y in range(8)}
    assert {point: ends for point, ends in found.items() if ends} == {
        (2, 5): [(2, 4), (2, 6)],
        (4, 5): [(4, 4), (4, 6)],
        (3, 4): [(2, 4), (4, 4)],
        (3, 6): [(2, 6), (4, 6)],
    }


def test_an_end_that_hangs_is_resolved_too():
    tree = from_code("1" + "10" + "10000" + "00" + "000")
    on = periodic.domain(tree, False, False)
    # (2, 1) hangs on a side from (2, 0) to (2, 2); (3, 2) on one to (4, 2), which hangs as well.
    nodes = hanging.written_nodes(tree, on)[Square(3, 2, 1)]
    assert nodes == {(2, 0), (2, 2), (3, 1), (4, 0), (4, 4)}
    assert hanging.share_node(tree, on)(Square(3, 2, 1), Square(1, 1, 1))
    assert not hanging.share_node(tree, on)(Square(2, 0, 0), Square(1, 1, 1))
