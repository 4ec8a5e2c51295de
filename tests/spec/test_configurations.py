from quadcolor_spec import coloring, configurations
from quadcolor_spec.configurations import is_big_box, is_good_chain, is_hanging_box
from quadcolor_spec.squares import ROOT, Square, children, share_edge, touch

S = Square(2, 1, 1)
FAR = Square(4, 15, 15)  # a smallest square that touches nothing
RING = [Square(2, x, y) for x, y in ((0, 0), (1, 0), (0, 1), (2, 0), (0, 2), (2, 1))]


def test_colorings():
    grid = children(ROOT)
    checkered = dict(zip(grid, (0, 1, 1, 0), strict=True))
    assert coloring.is_proper(checkered, share_edge)
    assert not coloring.is_proper(checkered, touch)
    assert coloring.clashes(checkered, touch) == [(grid[0], grid[3]), (grid[1], grid[2])]
    assert coloring.uses_at_most(checkered, 2)
    assert not coloring.uses_at_most(checkered, 1)
    assert not coloring.uses_at_most({ROOT: -1}, 2)
    assert coloring.greedy_coloring(grid, share_edge) == checkered
    assert coloring.neighbor_pairs(grid, share_edge) == [(0, 1), (0, 2), (1, 3), (2, 3)]
    assert coloring.degree(grid[0], grid) == 3
    assert coloring.degree(grid[0], grid, share_edge) == 2


def test_big_box():
    assert is_big_box(S, [S, FAR, *RING[:5]])
    assert not is_big_box(S, [S, FAR, *RING])
    assert not is_big_box(S, [S, Square(3, 1, 1)])
    assert not is_big_box(S, [S, Square(3, 1, 1), RING[1]])
    assert not is_big_box(S, [S])


def test_hanging_box():
    corner = [Square(4, 3, 3), Square(4, 4, 3), Square(4, 3, 4)]
    assert is_hanging_box(S, [S, *corner, *RING[3:5]])
    assert not is_hanging_box(S, [S, *corner, *RING[3:]])
    assert not is_hanging_box(S, [S, Square(4, 8, 4)])  # a smallest square on the right
    assert not is_hanging_box(S, [S, FAR, Square(3, 3, 1)])  # a square along the top
    assert not is_hanging_box(S, [S])


def test_good_chain():
    chain = [Square(3, 3, 2), Square(3, 2, 3)]
    below = Square(2, 1, 2)
    right = Square(2, 2, 1)
    assert is_good_chain(chain, [*chain, right, Square(2, 0, 2)])
    assert is_good_chain(chain, [*chain, below, Square(3, 2, 2)])
    assert not is_good_chain(chain, [*chain, below, Square(2, 0, 2)])  # two below the last
    assert not is_good_chain(chain, [*chain, Square(3, 3, 3)])
    assert not is_good_chain(chain, [*chain, Square(3, 4, 2)])  # a smallest one at an end
    assert not is_good_chain(chain, [*chain, FAR])
    assert not is_good_chain(chain, chain[:1])
    assert not is_good_chain(chain[::-1], chain)
    assert not is_good_chain(chain[:1], chain)
    assert not is_good_chain([], chain)
    assert is_good_chain(chain[:1], chain[:1])
    assert configurations.good_chains(chain) == [chain]
    longer = [Square(3, 4, 1), *chain, Square(3, 1, 4)]
    assert configurations.good_chains(longer) == [longer]


def test_a_lower_right_neighbor_is_both_below_and_right():
    q = [Square(1, 1, 1), Square(3, 3, 3), Square(3, 2, 4)]
    found = configurations.good_configurations(q)
    assert found == {"big box": [], "hanging box": [[q[0]]], "good chain": []}
