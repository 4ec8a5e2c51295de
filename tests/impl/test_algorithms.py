"""Every algorithm against the spec, through the public interface."""

import zlib
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import Quadtree, testing
from quadcolor.algorithms import balance, repair
from quadcolor.algorithms.conflicts import conflict_graph
from quadcolor.algorithms.even import even_out
from quadcolor.algorithms.flat import Graph
from quadcolor.algorithms.smallest_last import smallest_last
from quadcolor.contracts.meaning import conflict
from quadcolor.quadtree import ordered
from quadcolor.running.engine import interpret
from quadcolor.running.requests import Request
from quadcolor_proofs.port.task import CORE, METHODS, Task, reference_answer
from quadcolor_proofs.port.vector import read_vectors
from quadcolor_spec import coloring, trees
from quadcolor_spec.squares import share_edge, touch
from tests.benchmarks.meshes import MESHES

ADJACENT = {"edge": share_edge, "corner": touch}
KINDS = [testing.trees, testing.balanced_trees, testing.subsets, testing.deep_subsets]
adjacencies = st.sampled_from(["edge", "corner", "hanging"])
domains = st.sampled_from([None, "x", "y", "xy"])


def grid(level, width, height):
    return Quadtree.from_squares((level, x, y) for x in range(width) for y in range(height))


def test_the_published_colors_do_not_change():
    for vector, algorithm in product(read_vectors(), CORE):
        assert reference_answer(vector.squares, Task(algorithm)) == vector.sections[algorithm]


@pytest.mark.parametrize("kind", KINDS)
@given(st.data())
def test_every_algorithm_is_proper_within_its_bound_in_any_row_order(kind, data):
    tree = data.draw(kind())
    other = Quadtree.from_squares(data.draw(st.permutations(list(tree))))
    for name, method in METHODS.items():
        if name == "three" and not trees.is_balanced(list(tree)):
            with pytest.raises(ValueError, match="use four"):
                quadcolor.color(tree, algorithm=name)
            continue
        color = dict(zip(tree, quadcolor.color(tree, algorithm=name), strict=True))
        assert coloring.is_proper(color, ADJACENT[method.adjacency])
        assert coloring.uses_at_most(color, method.bound)
        assert color == dict(zip(other, quadcolor.color(other, algorithm=name), strict=True))


@given(testing.meshes(), adjacencies, domains, st.booleans())
def test_pairs_colors_and_clashes_under_every_adjacency(tree, adjacency, periodic, even):
    pairs = coloring.neighbor_pairs(
        list(tree), conflict(list(tree), Request(adjacency, periodic).options)
    )
    found = quadcolor.neighbor_pairs(tree, adjacency, periodic=periodic)
    assert list(map(tuple, found)) == pairs
    colors = quadcolor.color(tree, adjacency, periodic=periodic, even=even)
    assert all(colors[i] != colors[j] for i, j in pairs)
    backward = Quadtree.from_squares(list(tree)[::-1])
    assert list(quadcolor.color(backward, adjacency, periodic=periodic, even=even)) == [
        *colors[::-1]
    ]
    parity = np.arange(len(tree)) % 2
    clashes = quadcolor.clashes(tree, parity, adjacency, periodic=periodic)
    assert list(map(tuple, clashes)) == [(i, j) for i, j in pairs if (i - j) % 2 == 0]


@given(testing.trees() | testing.subsets(), st.sampled_from(["edge", "corner"]), domains)
def test_balance_is_the_least_balanced_refinement(tree, adjacency, periodic):
    adjacent = conflict(list(tree), Request(adjacency, periodic).options)
    fine = list(quadcolor.balance(tree, adjacency, periodic=periodic))
    is_balanced = quadcolor.is_balanced(tree, adjacency, periodic=periodic)
    assert is_balanced == trees.is_balanced(list(tree), adjacent)
    assert trees.is_balanced(fine, adjacent) and trees.is_refinement(fine, list(tree))
    assert trees.splits_only_as_forced(fine, list(tree), adjacent)
    assert [s for s in fine if s in list(tree)] == [s for s in tree if s in fine]


def test_balance_ripples_across_a_seam_that_is_not_on_the_roots_side():
    tree = Quadtree.from_squares([(2, 1, 1), (6, 32, 20)])
    sizes = [len(quadcolor.balance(tree, periodic=wrap)) for wrap in (None, "y", "x")]
    assert sizes[0] == sizes[1] < sizes[2]


def test_balance_takes_a_few_look_ups_for_each_square_of_its_result(monkeypatch):
    """A look-up is one walk, of two steps a level at most."""
    calls, step = [], balance.split_toward
    monkeypatch.setattr(balance, "split_toward", lambda *given: calls.append(0) or step(*given))
    for level in (15, 60):
        calls.clear()
        fine = quadcolor.balance(Quadtree.from_squares([(1, 0, 0), (level, 2 ** (level - 1), 77)]))
        assert len(fine) > 2 * level and len(calls) < 30 * len(fine)


@pytest.mark.parametrize("algorithm", ["six", "sweep", "five", "sweep5"])
def test_a_uniform_grid_gets_four_colors(algorithm):
    for level in range(1, 6):
        assert quadcolor.color(grid(level, 2**level, 2**level), algorithm=algorithm).max() == 3


def test_five_keeps_four_on_a_grid_with_odd_sides():
    for width, height in ((5, 5), (4, 7), (9, 11)):
        tree = grid(4, width, height)
        colors = quadcolor.color(tree)
        assert colors.max() == 3 and len(quadcolor.clashes(tree, colors)) == 0


@pytest.mark.parametrize(
    ("width", "height", "pairs"),
    [(1, 1, 0), (2, 1, 1), (1, 3, 3), (2, 2, 6), (3, 3, 36), (5, 4, 80)],
)
def test_narrow_periodic_domains(width, height, pairs):
    for adjacency in ("corner", "hanging"):
        assert (
            len(quadcolor.neighbor_pairs(grid(3, width, height), adjacency, periodic="xy")) == pairs
        )


@pytest.mark.parametrize("periodic", ["x", "y", "xy"])
def test_a_wrapped_grid_with_even_sides_gets_four_colors(periodic):
    for width, height, adjacency in product((2, 6, 16), (4, 10, 16), (*ADJACENT, "hanging")):
        tree, options = grid(4, width, height), Request(adjacency, periodic).options
        colors = quadcolor.color(tree, adjacency, periodic=periodic)[ordered(tree).rows]
        greedy = interpret(
            smallest_last, interpret(conflict_graph, ordered(tree).tree, options).graph
        )
        assert colors.max() <= 3 and (greedy.max() > 3 or list(colors) == list(greedy))


def test_seams_that_are_long_or_at_level_60():
    assert len(quadcolor.neighbor_pairs(grid(6, 1, 64), periodic="xy")) == 64
    apart = Quadtree.from_squares([(60, 0, 0), (60, 3, 2), (60, 3, 5), (60, 0, 6)])
    assert quadcolor.neighbor_pairs(apart, periodic="x").tolist() == [[2, 3]]


@pytest.mark.parametrize("name", MESHES)
def test_five_and_even_on_the_benchmark_meshes(name):
    tree = Quadtree.from_leaves(*MESHES[name](4000))
    plain, even = quadcolor.color(tree), quadcolor.color(tree, even=True)
    assert plain.max() == even.max() <= 4
    assert len(quadcolor.clashes(tree, plain)) == len(quadcolor.clashes(tree, even)) == 0
    assert quadcolor.color(tree, algorithm="sweep5").max() <= 4
    assert np.bincount(even).max() <= 1.05 * np.bincount(even).mean()


def test_the_heuristics_give_the_same_colors_everywhere():
    """No spec fixes their ties and weights, so a checksum of checked colors does."""
    tree = Quadtree.from_leaves(*MESHES["circle"](4000))
    colorings = [quadcolor.color(tree, even=even) for even in (False, True)]
    assert quadcolor.color(tree, algorithm="six").max() == 5
    assert all(c.max() == 4 and len(quadcolor.clashes(tree, c)) == 0 for c in colorings)
    assert [zlib.crc32(bytes(c.tolist())) for c in colorings] == [1980230512, 2041379324]


def test_evening_out_prefers_the_lowest_of_equally_small_classes():
    assert even_out(Graph([0] * 7, []), [0, 0, 0, 0, 1, 2]) == [1, 2, 0, 0, 1, 2]


@pytest.mark.parametrize(("heuristic", "start"), [("five", "six"), ("sweep5", "sweep")])
def test_a_heuristic_says_so_when_it_ends_with_six(monkeypatch, caplog, heuristic, start):
    tree = Quadtree.from_leaves(*MESHES["circle"](2000))
    monkeypatch.setattr(repair, "BUDGET", 0)
    colors = quadcolor.color(tree, algorithm=heuristic)
    assert colors.max() == 5 and list(colors) == list(quadcolor.color(tree, algorithm=start))
    assert f"{heuristic} used up its budget, so this coloring has six colors" in caplog.text


def test_auto_takes_the_best_bound_that_applies():
    graded, unbalanced = quadcolor.read("example:graded"), quadcolor.read("example:unbalanced")
    for tree, adjacency, name in (
        (graded, "edge", "three"),
        (unbalanced, "edge", "four"),
        (graded, None, "five"),
    ):
        assert list(quadcolor.color(tree, adjacency)) == list(quadcolor.color(tree, algorithm=name))
    assert list(quadcolor.color(graded, "edge", "six")) == list(
        quadcolor.color(graded, algorithm="six")
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"adjacency": "corner", "algorithm": "four"}, "use five, six or sweep"),
        ({"adjacency": "hanging", "algorithm": "six"}, "does not hold under hanging"),
        ({"algorithm": "three", "periodic": "x"}, "periodic in x"),
        ({"algorithm": "five", "periodic": "xy"}, "use auto"),
        ({"algorithm": "seven"}, "algorithm must be one of"),
        ({"adjacency": "vertex"}, "adjacency must be one of"),
        ({"periodic": True}, "periodic must be one of"),
    ],
)
def test_a_theorem_is_refused_where_it_does_not_apply(options, message):
    with pytest.raises(quadcolor.InputError, match=message):
        quadcolor.color(grid(1, 2, 2), **options)
